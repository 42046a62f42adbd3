/** The built-in trace formats. Each is written against the same interfaces as a plug-in. */
@NullMarked
package flashbed.trace.internal.format;

import org.jspecify.annotations.NullMarked;
