/** Turns what the user asked for into a checked list of distinct runs. */
@NullMarked
package flashbed.harness.internal.plan;

import org.jspecify.annotations.NullMarked;
