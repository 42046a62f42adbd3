/** What a new cache design implements, and what it is given. */
@NullMarked
package flashbed.cache.spi;

import org.jspecify.annotations.NullMarked;
