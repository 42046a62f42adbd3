/** The slab cache, and fatcache and the log as configurations of it. */
@NullMarked
package flashbed.cache.internal.slab;

import org.jspecify.annotations.NullMarked;
