/** What a GC, OPS or admission policy implements, and the views that it is given. */
@NullMarked
package flashbed.cache.policy;

import org.jspecify.annotations.NullMarked;
