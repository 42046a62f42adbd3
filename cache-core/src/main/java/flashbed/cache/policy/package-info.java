/** What a GC, OPS, placement, admission or eviction policy implements, and the views that it is given. */
@NullMarked
package flashbed.cache.policy;

import org.jspecify.annotations.NullMarked;
