package flashbed.cache.policy;

import flashbed.cache.spi.Readings;
import flashbed.settings.Extension;
import flashbed.settings.Settings;

/** Decides which objects are written to flash. Chosen with {@code --admission}. */
public interface AdmissionPolicy extends Extension {
    /** Starts the policy for one cache. */
    Filter open(Settings settings, Flash flash);

    @FunctionalInterface
    interface Filter {
        /** @param hitInDram whether the object was read while in the DRAM tier in front of the flash */
        boolean admits(long id, int size, boolean hitInDram);

        /** The DRAM that the policy would need in a real cache. */
        default long dramBytes() {
            return 0;
        }

        /** Adds columns of its own to the results. */
        default void report(Readings readings) {}
    }

    /** A read-only view of the flash. */
    interface Flash {
        /** The time since the cache started. */
        long nowNs();

        long rawBytes();

        /** How much the cache writes at a time. */
        int writeUnitBytes();

        long nandWriteBytes();

        /** The most DRAM that the policy should take: half of {@code --dram-budget}, or else {@link Long#MAX_VALUE}. */
        long dramLimitBytes();

        /** {@code --write-budget} in NAND bytes a second; infinite without one. */
        default double writeBudget() {
            return Double.POSITIVE_INFINITY;
        }
    }
}
