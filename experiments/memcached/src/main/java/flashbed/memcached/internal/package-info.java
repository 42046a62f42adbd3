/** The memcached server. A request goes from {@code Connection} through {@code RequestParser} and {@code Interpreter} to {@code ItemStore}. */
@NullMarked
package flashbed.memcached.internal;

import org.jspecify.annotations.NullMarked;
