/** Replays requests through caches and reads off the counters, latencies, events and notices. */
@NullMarked
package flashbed.harness.internal.replay;

import org.jspecify.annotations.NullMarked;
