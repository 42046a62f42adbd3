package flashbed.cache.policy;

import flashbed.cache.spi.Readings;
import flashbed.settings.Extension;
import flashbed.settings.Settings;

/** Sizes the over-provisioning: the pool of erased blocks, and the watermarks that wake GC. Chosen with {@code --ops}. */
public interface OpsPolicy extends Extension {
    /** The cache raises any size that is under this. */
    int LEAST_BLOCKS = 2;

    /** Starts the policy for one cache. */
    Tuner open(Settings settings, Slabs slabs);

    /** Sizes are in blocks.  */
    interface Tuner {
        /** The pool to aim for. It grows only from free blocks over the low watermark. */
        int poolBlocks();

        int lowWatermark();

        int highWatermark();

        /** Called when free blocks have fallen under the low watermark, after GC's first round. */
        default void onPressure() {}

        /** Called ten times a second after a slab is written or erased, for as long as it returns true. */
        default boolean onTick(double seconds) {
            return false;
        }

        /** Adds columns of its own to the results. */
        default void report(Readings readings) {}
    }
}
