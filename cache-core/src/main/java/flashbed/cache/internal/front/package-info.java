/** What stands in front of a flash cache that has none of its own: the admission policy and the DRAM tier. */
@NullMarked
package flashbed.cache.internal.front;

import org.jspecify.annotations.NullMarked;
