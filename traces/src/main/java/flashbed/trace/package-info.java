/**
 * What a trace format needs. Implement {@link flashbed.trace.TextFormat} or {@link flashbed.trace.BinaryFormat} and
 * name the class in {@code META-INF/services/flashbed.trace.TraceFormat}.
 */
@NullMarked
package flashbed.trace;

import org.jspecify.annotations.NullMarked;
