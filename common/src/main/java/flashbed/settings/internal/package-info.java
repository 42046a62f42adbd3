/** Reads and prints values, resolves a run's settings, and finds extensions. */
@NullMarked
package flashbed.settings.internal;

import org.jspecify.annotations.NullMarked;
