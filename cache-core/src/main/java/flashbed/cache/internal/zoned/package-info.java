/** Caches for tiny objects that only append to flash, and so suit a zoned SSD: FairyWREN and Nemo. */
@NullMarked
package flashbed.cache.internal.zoned;

import org.jspecify.annotations.NullMarked;
