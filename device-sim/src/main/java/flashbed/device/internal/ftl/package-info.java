/** The conventional and FDP SSDs: a page-mapped flash translation layer on the open-channel SSD. */
@NullMarked
package flashbed.device.internal.ftl;

import org.jspecify.annotations.NullMarked;
