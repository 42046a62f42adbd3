/** The open-channel SSD: NAND rules, timing, wear and counters. */
@NullMarked
package flashbed.device.internal.nand;

import org.jspecify.annotations.NullMarked;
