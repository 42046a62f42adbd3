/** The {@code serve} command. */
@NullMarked
package flashbed.cli.internal.serve;

import org.jspecify.annotations.NullMarked;
