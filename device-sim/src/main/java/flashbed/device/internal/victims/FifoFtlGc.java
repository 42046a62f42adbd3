package flashbed.device.internal.victims;

import flashbed.common.internal.collect.IndexedHeap;
import flashbed.device.FtlGcPolicy;
import flashbed.settings.Settings;

/** Treats the flash as one log. */
public final class FifoFtlGc implements FtlGcPolicy {

    @Override
    public String name() {
        return "fifo";
    }

    @Override
    public String summary() {
        return "The unit that was filled first.";
    }

    @Override
    public Victims open(Settings settings, Units units) {
        var byAge = new IndexedHeap();
        return new Victims() {
            @Override
            public void add(int unit, long time) {
                byAge.put(unit, time);
            }

            @Override
            public void remove(int unit) {
                byAge.remove(unit);
            }

            @Override
            public int pick(long time) {
                return byAge.first();
            }
        };
    }
}
