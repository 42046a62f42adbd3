/** The policies that come with flashbed for evicting from DRAM. */
@NullMarked
package flashbed.cache.internal.eviction;

import org.jspecify.annotations.NullMarked;
