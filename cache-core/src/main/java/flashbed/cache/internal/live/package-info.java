/** Runs a cache on real threads, and stops and restarts it. */
@NullMarked
package flashbed.cache.internal.live;

import org.jspecify.annotations.NullMarked;
