/** The built-in values of {@code --ftl-gc}, written as a plug-in would be. */
@NullMarked
package flashbed.device.internal.victims;

import org.jspecify.annotations.NullMarked;
