package flashbed.cache.spi;

import flashbed.device.Scheduler;
import flashbed.settings.Extension;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.Map;

/** What a cache is built from. Only flashbed implements this. */
public interface CacheContext {
    Settings settings();

    /** The value of {@code --dram}, which the user must then give. A cache that asks for it gets no DRAM tier. */
    long dramBytes();

    /** The whole seconds on the trace's clock, against which {@link Item#expirySecond} is compared. */
    int nowSecond();

    /** A conventional SSD that keeps no bytes: the simplest of those that {@link #flash} offers. */
    Disk disk();

    /** The run's SSD. Asking for one of its faces makes the SSD settings apply, and its counters appear in the results. */
    default Flash flash() {
        throw unsupported();
    }

    /** The clocks, background work, and the log of {@code --events}. */
    default Scheduler scheduler() {
        throw unsupported();
    }

    /** The value of {@code --dram-budget}, or {@link Long#MAX_VALUE} without one. */
    default long dramBudget() {
        return Long.MAX_VALUE;
    }

    /**
     * Gives settings this design's own defaults, by name and as a user would type them. They hold for all that is read
     * from here on, by the DRAM tier and admission too. Those of the SSD must come before it is asked for.
     *
     * @return the new {@link #settings}
     */
    default Settings useDefaults(Map<String, String> values) {
        throw unsupported();
    }

    /** Like {@link #useDefaults}, for values that are part of the design: the user's are ignored and count as unused. */
    default Settings fix(Map<String, String> values) {
        throw unsupported();
    }

    /** The policy of this kind, built in or from a plug-in, that {@code selector} names. */
    default <P extends Extension> P policy(Class<P> kind, Setting<String> selector) {
        throw unsupported();
    }

    /**
     * Whether the cache is built only to check its settings, and gets no request. Under {@code --scale} that happens at
     * the full size, so it should leave out any table that grows with the flash.
     */
    default boolean isDryRun() {
        return false;
    }

    /** Tells the user, once, of something that bears on the results, and what to change. */
    default void notice(String text) {}

    /** Who wants to see the objects that are evicted, from a design that has read them anyway. */
    default Evictions evictions() {
        return Evictions.IGNORE;
    }

    private UnsupportedOperationException unsupported() {
        return new UnsupportedOperationException(getClass().getName() + " is not a context of flashbed's");
    }
}
