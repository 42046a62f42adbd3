/** What all cache designs share: how they are put together, and how an item is stored. */
@NullMarked
package flashbed.cache.internal;

import org.jspecify.annotations.NullMarked;
