/**
 * The simulated SSD as a cache sees it. {@link flashbed.device.Ssd} has the conventions that all its faces share, and
 * {@link flashbed.device.BlockDevice} is where its bytes are kept.
 */
@NullMarked
package flashbed.device;

import org.jspecify.annotations.NullMarked;
