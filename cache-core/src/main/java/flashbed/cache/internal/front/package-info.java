/** What stands in front of every flash cache: the admission policy and the DRAM LRU. */
@NullMarked
package flashbed.cache.internal.front;

import org.jspecify.annotations.NullMarked;
