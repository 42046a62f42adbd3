/** CacheLib's Compact Cache: tiny objects in DRAM buckets, with next to no overhead. */
@NullMarked
package flashbed.cache.internal.compact;

import org.jspecify.annotations.NullMarked;
