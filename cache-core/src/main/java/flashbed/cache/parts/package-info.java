/** Parts that cache designs share, built-in ones and plug-ins alike. */
@NullMarked
package flashbed.cache.parts;

import org.jspecify.annotations.NullMarked;
