/** Caches that live in DRAM, with no overhead charged for an object, as libCacheSim counts them. */
@NullMarked
package flashbed.cache.internal.dram;

import org.jspecify.annotations.NullMarked;
