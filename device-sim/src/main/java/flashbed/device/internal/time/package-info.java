/** Time, virtual or real, and the running of background steps in it. */
@NullMarked
package flashbed.device.internal.time;

import org.jspecify.annotations.NullMarked;
