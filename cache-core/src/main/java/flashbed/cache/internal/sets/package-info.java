/** Designs for tiny objects that hash keys to sets on flash: the Small Object Cache, Kangaroo and the hybrid. */
@NullMarked
package flashbed.cache.internal.sets;

import org.jspecify.annotations.NullMarked;
