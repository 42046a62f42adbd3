/** No cache at all: a block trace straight on the conventional SSD. */
@NullMarked
package flashbed.cache.internal.none;

import org.jspecify.annotations.NullMarked;
