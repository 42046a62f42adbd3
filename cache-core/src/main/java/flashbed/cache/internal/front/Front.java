package flashbed.cache.internal.front;

import flashbed.cache.internal.CacheSettings;
import flashbed.cache.internal.FlashCache;
import flashbed.cache.internal.Rig;
import flashbed.cache.policy.AdmissionPolicy;
import flashbed.cache.spi.Cache;
import flashbed.device.internal.nand.OpenChannelSsd;
import flashbed.device.internal.time.Scheduler;
import flashbed.settings.internal.RunSettings;
import java.util.Objects;

/** Puts the admission policy and the DRAM LRU in front of a flash cache, as far as the settings ask for them. */
public final class Front {
    private Front() {}

    public static Cache around(FlashCache flash, Rig rig, RunSettings settings) {
        AdmissionPolicy policy =
                rig.extensions().choosePolicy(AdmissionPolicy.class, CacheSettings.ADMISSION, settings);
        long dramBytes = settings.get(CacheSettings.DRAM, 0L);
        if (dramBytes == 0 && policy instanceof AdmitAll) {
            return flash;
        }
        var view = new View(rig.scheduler(), Objects.requireNonNull(rig.nand()), flash.writeUnitBytes());
        return new TieredCache(flash, policy.open(settings, view), dramBytes, rig);
    }

    private record View(Scheduler clock, OpenChannelSsd nand, int writeUnitBytes) implements AdmissionPolicy.Flash {
        @Override
        public long nowNs() {
            return clock.nowNs();
        }

        @Override
        public long rawBytes() {
            return nand.geometry().rawBytes();
        }

        @Override
        public long nandWriteBytes() {
            return nand.programmedBytes();
        }
    }
}
