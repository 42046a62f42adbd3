/** The commands that make pictures: plot and report. */
@NullMarked
package flashbed.cli.internal.report;

import org.jspecify.annotations.NullMarked;
