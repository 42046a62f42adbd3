/** Puts one run's cache together from its settings. The harness and the live cache start here. */
@NullMarked
package flashbed.cache.internal.rig;

import org.jspecify.annotations.NullMarked;
