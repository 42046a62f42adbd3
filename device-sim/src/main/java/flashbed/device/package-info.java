/** Where the bytes of a simulated SSD are kept. */
@NullMarked
package flashbed.device;

import org.jspecify.annotations.NullMarked;
