/** Replays requests through caches and reads off the counters. */
@NullMarked
package flashbed.harness.internal.replay;

import org.jspecify.annotations.NullMarked;
