/** Primitive collections for the hot path. */
@NullMarked
package flashbed.device.internal.collect;

import org.jspecify.annotations.NullMarked;
