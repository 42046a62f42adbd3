/** The GC policies that come with flashbed. Each uses only what a plug-in can. */
@NullMarked
package flashbed.cache.internal.gc;

import org.jspecify.annotations.NullMarked;
