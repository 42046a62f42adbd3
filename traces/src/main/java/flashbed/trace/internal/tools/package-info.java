/** Describes traces and writes them, and reads other files as traces are read. */
@NullMarked
package flashbed.trace.internal.tools;

import org.jspecify.annotations.NullMarked;
