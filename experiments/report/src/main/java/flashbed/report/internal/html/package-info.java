/** The sections of report.html, as text with inline SVG. Needs no fonts and no display. */
@NullMarked
package flashbed.report.internal.html;

import org.jspecify.annotations.NullMarked;
