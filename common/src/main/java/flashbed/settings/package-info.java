/** Settings, each declared once, and the extensions that bring their own. */
@NullMarked
package flashbed.settings;

import org.jspecify.annotations.NullMarked;
