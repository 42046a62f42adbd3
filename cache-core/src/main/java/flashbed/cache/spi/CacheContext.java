package flashbed.cache.spi;

import flashbed.settings.Settings;

/** What a cache is built from. Only flashbed implements this. */
public interface CacheContext {
    Settings settings();

    /** The value of {@code --dram}, which the user must then give. */
    long dramBytes();

    /** The whole seconds on the clock, against which {@link Item#expirySecond} is compared. */
    int nowSecond();

    /** The run's conventional SSD. Asking for it makes the SSD settings apply, and its counters appear in the results. */
    Disk disk();
}
