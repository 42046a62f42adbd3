/**
 * The four kinds of device, the guards that keep them off other people's data, and the state that a cleanly stopped cache
 * leaves beside its blocks. {@link flashbed.device.internal.store.Devices} is the way in.
 */
@NullMarked
package flashbed.device.internal.store;

import org.jspecify.annotations.NullMarked;
