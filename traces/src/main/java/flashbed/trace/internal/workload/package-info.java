/** Synthetic workloads: their YAML files, and the generator that streams their requests. */
@NullMarked
package flashbed.trace.internal.workload;

import org.jspecify.annotations.NullMarked;
