package flashbed.device;

import flashbed.settings.Extension;
import flashbed.settings.Settings;
import java.util.random.RandomGenerator;

/**
 * Chooses what an FTL's garbage collection takes next: a value of {@code --ftl-gc}. The FTL collects units, which are
 * erase blocks or superblocks. Blocks are collected on each LUN apart, so a policy is opened once for each LUN, or once
 * for all superblocks.
 */
public interface FtlGcPolicy extends Extension {
    Victims open(Settings settings, Units units);

    /** The units that are collected together, numbered from 0. */
    interface Units {
        int count();

        int pagesPerUnit();

        /** How many of the unit's pages collection would have to copy. */
        int validPages(int unit);

        int erases(int unit);

        /** The stream that filled the unit: its placement handle, or its class under {@code --ftl-streams}. */
        int stream(int unit);

        /** Random numbers that follow from {@code --seed}. Ask for them while the policy is opened. */
        RandomGenerator random();
    }

    /** The full units, kept in the order that the policy needs. Time is counted in pages written to these units. */
    interface Victims {
        void add(int unit, long time);

        /** A unit that was added has just lost one valid page. */
        default void invalidated(int unit, long time) {}

        /** The unit is being collected, because it was picked or to level wear. */
        void remove(int unit);

        /** The unit to collect next, of those that were added and not removed. There is at least one. */
        int pick(long time);
    }
}
