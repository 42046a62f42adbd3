/** What the {@code trace} commands do with a stream of requests: describe it, and write it out. */
@NullMarked
package flashbed.trace.internal.tools;

import org.jspecify.annotations.NullMarked;
