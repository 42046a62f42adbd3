/** Yardsticks that know the whole trace: Belady's cache, and an upper bound on the hits of any cache. */
@NullMarked
package flashbed.harness.internal.offline;

import org.jspecify.annotations.NullMarked;
