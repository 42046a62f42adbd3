/** Reads result files, also as a spreadsheet saves them, and finds which runs are repeats of one configuration. */
@NullMarked
package flashbed.report.internal.data;

import org.jspecify.annotations.NullMarked;
