package flashbed.cache.internal.slab;

import flashbed.device.Scheduler;

/** Lets GC run only at whole multiples of {@code --gc-period}, like a thread that sleeps between rounds. */
final class GcPeriod {
    private final Scheduler scheduler;
    private final long periodNs;
    private final Scheduler.Alarm alarm;
    private boolean awake;
    private boolean alarmSet;

    GcPeriod(Scheduler scheduler, long periodNs, Runnable rounds) {
        this.scheduler = scheduler;
        this.periodNs = periodNs;
        this.alarm = scheduler.alarm(() -> {
            alarmSet = false;
            awake = true;
            rounds.run();
            awake = false;
        });
    }

    /** Whether a round that is due may run now. If not, the rounds are run at the end of this period. */
    boolean allowsRound() {
        if (periodNs == 0 || awake) {
            return true;
        }
        if (!alarmSet) {
            alarmSet = true;
            alarm.setAt((scheduler.nowNs() / periodNs + 1) * periodNs);
        }
        return false;
    }
}
