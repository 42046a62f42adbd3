/** Studies: their files, their saved runs, their shards, and the summary over their seeds. */
@NullMarked
package flashbed.harness.internal.sweep;

import org.jspecify.annotations.NullMarked;
