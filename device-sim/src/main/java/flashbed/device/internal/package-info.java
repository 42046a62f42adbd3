/** What the layers of the SSD share: its shape and its settings. */
@NullMarked
package flashbed.device.internal;

import org.jspecify.annotations.NullMarked;
