/** The placement policies that come with flashbed. */
@NullMarked
package flashbed.cache.internal.placement;

import org.jspecify.annotations.NullMarked;
