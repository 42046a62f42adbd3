/** The admission policies, which decide what is written to flash. */
@NullMarked
package flashbed.cache.internal.admission;

import org.jspecify.annotations.NullMarked;
