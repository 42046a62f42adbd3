/** No cache at all: a block trace straight on an SSD with an FTL. */
@NullMarked
package flashbed.cache.internal.none;

import org.jspecify.annotations.NullMarked;
