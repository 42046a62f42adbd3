/** Measures speed and memory, beside the peers where their paths are given. */
@NullMarked
package flashbed.bench.internal;

import org.jspecify.annotations.NullMarked;
