/** The plot command: chooses series from a CSV file, and draws them with XChart and Java 2D. */
@NullMarked
package flashbed.report.internal.plot;

import org.jspecify.annotations.NullMarked;
