/** Primitive collections for the hot path. */
@NullMarked
package flashbed.common.internal.collect;

import org.jspecify.annotations.NullMarked;
