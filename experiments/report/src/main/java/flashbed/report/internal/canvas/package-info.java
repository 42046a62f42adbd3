/** Lines, shapes and text on a page, as SVG or PDF. Nothing here knows of charts. */
@NullMarked
package flashbed.report.internal.canvas;

import org.jspecify.annotations.NullMarked;
