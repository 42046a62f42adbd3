/** What a trace format needs: the batch that it fills and the error that it throws. */
@NullMarked
package flashbed.trace;

import org.jspecify.annotations.NullMarked;
