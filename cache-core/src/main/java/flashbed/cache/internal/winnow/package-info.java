/**
 * {@code --cache winnow}, which writes an object to flash only if the hits that it is forecast to get pay for the write
 * and for the space. History and Forecast say what an object is worth, Bar what it must be worth, and Log, Segment and
 * Sweeper keep it on flash.
 */
@NullMarked
package flashbed.cache.internal.winnow;

import org.jspecify.annotations.NullMarked;
