/** The command line: arguments in, tables and exit codes out. */
@NullMarked
package flashbed.cli.internal;

import org.jspecify.annotations.NullMarked;
