/** What plots and the report share: names and units of columns, axes, series and their looks. */
@NullMarked
package flashbed.report.internal.chart;

import org.jspecify.annotations.NullMarked;
