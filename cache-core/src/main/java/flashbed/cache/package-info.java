/** The caches of flashbed as a library, for real keys and values and many threads. */
@NullMarked
package flashbed.cache;

import org.jspecify.annotations.NullMarked;
