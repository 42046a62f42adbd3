package flashbed.cache.internal.slab;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.internal.MapModel;
import flashbed.cache.internal.TestCache;
import flashbed.cache.spi.Metric;
import flashbed.device.internal.stack.Gauges;
import java.util.HashSet;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class SlabAccountingTest {
    @Provide
    Arbitrary<String> settings() {
        return Combinators.combine(
                        Arbitraries.of("adaptive", "quick", "normal", "fifo", "lru", "greedy", "cost-benefit", "hot"),
                        Arbitraries.of("--ops self-tuning", "--ops static --ops-percent 20", "--ops queueing"),
                        Arbitraries.of("--cache slab", "--cache log", "--ssd ftl --ftl-spare 80%"),
                        Arbitraries.of("--flash 256KiB", "--flash 1MiB", "--flash 4MiB --slab-memory 1MiB"),
                        Arbitraries.of(
                                "",
                                "--digest-bits 8",
                                "--index-memory 4KiB",
                                "--gc-jobs 1",
                                "--wear-gap 1",
                                "--pe-cycles 15 --pe-spread 90%"),
                        Arbitraries.of("", "--background-flush off", "--background-gc off"))
                .as((gc, ops, cache, flash, extra, background) -> String.join(
                        " ",
                        "--channels 2 --luns 1 --block-size 4KiB --page-size 1KiB --gc",
                        gc,
                        ops,
                        cache,
                        flash,
                        extra,
                        background));
    }

    @Property(tries = 250, seed = "1")
    void noBlockIsLostAndTheIndexPointsAtExactlyTheLiveItems(@ForAll("settings") String flags, @ForAll long seed) {
        try (var cache = new TestCache(flags)) {
            var model = new MapModel(cache, seed, 6000, 1200);
            for (int round = 0; round < 30; round++) {
                model.run(997);
                audit(cache);
            }
        }
    }

    private static void audit(TestCache cache) {
        SlabState state = ((SlabCache) cache.cache).state();
        var places = new HashSet<Integer>();
        int full = 0;
        int inFlight = state.store.erasing();
        long live = 0;
        for (int id = 0; id < state.table.size(); id++) {
            Slab slab = state.table.get(id);
            boolean hasBlock = slab.onFlash || slab.state == Slab.State.FLUSHING;
            assertThat(!hasBlock || places.add(slab.place))
                    .as("one slab to a block")
                    .isTrue();
            full += slab.state == Slab.State.FULL ? 1 : 0;
            inFlight += hasBlock && slab.state != Slab.State.FULL ? 1 : 0;
            live += auditItems(state, slab);
        }
        double freeAndPool = cache.read(Metric.FREE_BLOCKS) + cache.read(Metric.OPS_BLOCKS);
        Gauges ssd = cache.rig.ssd().gauges();
        int all = ssd.hasFtl() ? state.store.usable() : ssd.geometry().blocks() - ssd.badBlocks();
        assertThat(freeAndPool + full + inFlight)
                .as("free + pool + full + in flight")
                .isEqualTo(all);
        assertThat(state.index.size()).isEqualTo(live);
    }

    private static int auditItems(SlabState state, Slab slab) {
        int live = 0;
        int bytes = 0;
        boolean pointedAt = true;
        for (int slot = 0; slot < slab.used; slot++) {
            if (slab.isLive(slot)) {
                long entry = state.index.find(state.index.id(slab, slot));
                pointedAt &= state.index.slabOf(entry) == slab && slab.slotAt(SlabIndex.addressOf(entry)) == slot;
                live++;
                bytes += state.index.size(slab, slot);
            }
        }
        assertThat(pointedAt && live == slab.liveItems && bytes == slab.liveObjectBytes)
                .as("slab %d", slab.id)
                .isTrue();
        return live;
    }
}
