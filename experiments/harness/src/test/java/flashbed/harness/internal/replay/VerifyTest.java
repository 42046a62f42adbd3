package flashbed.harness.internal.replay;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.internal.rig.Rig;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Readings;
import flashbed.device.internal.stack.Platform;
import flashbed.device.internal.time.VirtualClock;
import flashbed.settings.internal.Extensions;
import flashbed.settings.internal.RunSettings;
import flashbed.trace.Op;
import flashbed.trace.internal.RequestBatch;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifyTest {
    enum Plant {
        NOTHING,
        LOST_UPDATE,
        LOST_DELETE,
        FLIPPED_BIT,
        IGNORED_EXPIRY
    }

    /** The real slab cache, with one fault. */
    private record Planted(Cache cache, Plant plant) implements Cache {
        @Override
        public boolean get(Item item) {
            boolean hit = cache.get(item);
            if (hit && plant == Plant.FLIPPED_BIT && item.id() == 1) {
                item.bytes()[item.size() - 1] ^= 1;
            }
            return hit;
        }

        @Override
        public boolean contains(Item item) {
            return cache.contains(item);
        }

        @Override
        public boolean put(Item item) {
            if (plant == Plant.IGNORED_EXPIRY) {
                item.object(item.size(), Item.NEVER);
            }
            return (plant == Plant.LOST_UPDATE && cache.contains(item)) || cache.put(item);
        }

        @Override
        public void delete(Item item) {
            if (plant != Plant.LOST_DELETE) {
                cache.delete(item);
            }
        }

        @Override
        public void report(Readings readings) {}
    }

    @ParameterizedTest
    @CsvSource({"NOTHING, 0", "LOST_UPDATE, 1", "LOST_DELETE, 1", "FLIPPED_BIT, 1", "IGNORED_EXPIRY, 1"})
    void findsExactlyTheWrongValueThatWasPlanted(Plant plant, int wrong) {
        var clock = new VirtualClock();
        try (Platform platform = Platform.simulated(clock, notice -> {})) {
            var settings = new RunSettings(Map.of("flash", "4MiB", "device", "memory"));
            Cache cache = new Rig(settings, Extensions.builtIn(), platform).buildCache();
            var player = new Player(
                    new Planted(cache, plant), clock, new RunLatencies(true), new Player.Manner(true, false, true));
            var batch = new RequestBatch();
            // Key 1 is overwritten at the same size, key 2 is deleted, and key 3 expires.
            byte[] ops = {Op.SET, Op.SET, Op.SET, Op.DELETE, Op.SET, Op.GET, Op.GET, Op.GET};
            long[] ids = {1, 1, 2, 2, 3, 1, 2, 3};
            for (int i = 0; i < ops.length; i++) {
                batch.timesNs[i] = i * 1_000_000_000L;
                batch.ops[i] = ops[i];
                batch.ids[i] = ids[i];
                batch.valueSizes[i] = 101;
                batch.ttlSeconds[i] = ids[i] == 3 ? 2 : 0;
            }

            player.play(batch, 0, ops.length);

            assertThat(player.tally.wrongValues).isEqualTo(wrong);
        }
    }
}
