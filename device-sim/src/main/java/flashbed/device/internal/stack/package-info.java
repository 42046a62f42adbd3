/** Builds one run's SSD from its settings, and reads its figures. Other modules reach the SSD's layers only through here. */
@NullMarked
package flashbed.device.internal.stack;

import org.jspecify.annotations.NullMarked;
