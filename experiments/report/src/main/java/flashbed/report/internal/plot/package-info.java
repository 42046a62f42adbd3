/** Turns the files of a result folder into figures, as the options of the plot command ask. */
@NullMarked
package flashbed.report.internal.plot;

import org.jspecify.annotations.NullMarked;
