/** Opens traces and shapes them into the requests that a replay sees. */
@NullMarked
package flashbed.trace.internal;

import org.jspecify.annotations.NullMarked;
