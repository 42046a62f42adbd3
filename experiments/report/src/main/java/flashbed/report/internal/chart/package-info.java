/** The one model of a chart, for plot and the report alike, and its layout on a canvas. */
@NullMarked
package flashbed.report.internal.chart;

import org.jspecify.annotations.NullMarked;
