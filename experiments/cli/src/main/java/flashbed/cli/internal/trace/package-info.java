/** The {@code trace} commands: {@code info}, {@code convert} and {@code generate}. */
@NullMarked
package flashbed.cli.internal.trace;

import org.jspecify.annotations.NullMarked;
