package flashbed.cache.policy;

import flashbed.settings.Extension;
import flashbed.settings.Settings;

/** Decides which objects are written to flash. Chosen with {@code --admission}. */
public interface AdmissionPolicy extends Extension {
    /** Starts the policy for one cache. */
    Filter open(Settings settings, Flash flash);

    @FunctionalInterface
    interface Filter {
        /** @param hitInDram whether the object was read while in the DRAM LRU in front of the flash */
        boolean admits(long id, int size, boolean hitInDram);

        /** The DRAM that the policy would need in a real cache. */
        default long dramBytes() {
            return 0;
        }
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
    }
}
