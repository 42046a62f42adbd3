package flashbed.cache.internal.front;

import flashbed.cache.internal.admission.AdmitAll;
import flashbed.cache.internal.dram.DramStore;
import flashbed.cache.internal.eviction.LruEviction;
import flashbed.cache.internal.rig.CacheSettings;
import flashbed.cache.internal.rig.Rig;
import flashbed.cache.policy.AdmissionPolicy;
import flashbed.cache.policy.EvictionPolicy;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.Flash;
import flashbed.cache.spi.FlashCache;
import flashbed.cache.spi.Restartable;
import flashbed.device.Scheduler;
import flashbed.device.Ssd;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import flashbed.settings.internal.Values;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts the admission policy and the DRAM tier in front of a flash cache, as far as the settings ask for them. */
public final class Front {
    private Front() {}

    /** @param withDram false for a cache that has taken {@code --dram} for itself, and so gets only admission */
    public static Cache around(Cache cache, Ssd ssd, Rig rig, boolean withDram) {
        RunSettings settings = rig.settings();
        FlashCache flash = cache instanceof FlashCache full ? full : new PlainFlashCache(cache, ssd.pageBytes());
        AdmissionPolicy policy = rig.policy(AdmissionPolicy.class, CacheSettings.ADMISSION);
        Long budget = withDram ? settings.find(CacheSettings.DRAM_BUDGET) : null;
        Long tier = 0L;
        if (withDram) {
            tier = budget == null ? settings.get(CacheSettings.DRAM, 0L) : settings.find(CacheSettings.DRAM);
        }
        long fixed = budget == null ? 0 : flash.dramBytes() + (tier == null ? 0 : tier);
        if (budget != null && fixed >= budget) {
            throw new SettingException(
                    "--dram-budget " + Values.size(budget) + " is used up before the first object: buffers,"
                            + " filters and --dram take " + Values.size(fixed) + "; raise it, or make those smaller");
        }
        if (budget == null && Objects.equals(tier, 0L) && policy instanceof AdmitAll) {
            return cache;
        }
        Scheduler clock = rig.scheduler();
        var view = new View(
                clock,
                clock.traceNs(),
                ssd,
                rig.flash(),
                flash.writeUnitBytes(),
                budget == null ? Long.MAX_VALUE : budget / 2);
        var limits = new TieredCache.Limits(
                tier == null ? TieredCache.NO_LIMIT : tier, budget == null ? TieredCache.NO_LIMIT : budget);
        // A tier of no size evicts nothing, so its policy is no setting of the run.
        EvictionPolicy eviction = Objects.equals(tier, 0L)
                ? new LruEviction()
                : rig.policy(EvictionPolicy.class, CacheSettings.DRAM_POLICY);
        return new TieredCache(flash, new DramStore(eviction, rig), policy.open(settings, view), limits, rig);
    }

    /** How to stop and restart a cache that {@link #around} gave; null if its design always starts cold. */
    public static @Nullable Restartable restartable(Cache cache) {
        if (!(cache instanceof TieredCache tiered)) {
            return cache instanceof Restartable restartable ? restartable : null;
        }
        if (!(tiered.flash() instanceof Restartable flash)) {
            return null;
        }
        return new Restartable() {
            @Override
            public void drain() {
                tiered.evictAll();
                flash.drain();
            }

            @Override
            public void save(DataOutput out) throws IOException {
                flash.save(out);
            }

            @Override
            public void load(DataInput in) throws IOException {
                flash.load(in);
            }
        };
    }

    private record View(Scheduler clock, long startNs, Ssd ssd, Flash flash, int writeUnitBytes, long dramLimitBytes)
            implements AdmissionPolicy.Flash {
        @Override
        public long nowNs() {
            return clock.traceNs() - startNs;
        }

        @Override
        public long rawBytes() {
            return ssd.geometry().rawBytes();
        }

        @Override
        public long nandWriteBytes() {
            return ssd.nandWriteBytes();
        }

        @Override
        public double writeBudget() {
            return flash.writeBudget();
        }
    }
}
