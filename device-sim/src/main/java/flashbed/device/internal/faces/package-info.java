/** The faces that the SSD shows to a cache: the host's queues in front of the NAND or the FTL, zones, and segments. */
@NullMarked
package flashbed.device.internal.faces;

import org.jspecify.annotations.NullMarked;
