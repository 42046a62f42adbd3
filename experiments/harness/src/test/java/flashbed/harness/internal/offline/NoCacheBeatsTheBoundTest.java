package flashbed.harness.internal.offline;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.spi.CacheDesign;
import flashbed.harness.internal.results.Row;
import flashbed.settings.Extension;
import flashbed.trace.Op;
import flashbed.trace.internal.RequestBatch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NoCacheBeatsTheBoundTest {
    private static final List<String> REPLAYS = List.of("", "--warmup 40%", "--fill off");
    private static final List<String> OPS =
            List.of("get", "get", "get", "get", "get", "get", "set", "set", "add", "replace", "delete");

    @TempDir
    Path folder;

    static List<String> caches() {
        return Replays.CATALOG.extensions().all(CacheDesign.class).stream()
                .map(Extension::name)
                .filter(name -> !Set.of("none", "bound").contains(name))
                .toList();
    }

    /** Every operation, on keys whose sizes and TTLs change from row to row. */
    private Path randomTrace(long seed) {
        var random = new SplittableRandom(seed);
        var rows = new ArrayList<String>();
        for (int i = 0; i < 15_000; i++) {
            int key = (int) (6000 * Math.pow(random.nextDouble(), 2));
            int size = random.nextInt(20) == 0 ? 0 : 200 + key % 7 * 150 + random.nextInt(100);
            int ttl = key % 3 == 0 ? 1 + random.nextInt(60) : 0;
            rows.add(i / 100 + " " + OPS.get(random.nextInt(OPS.size())) + " k" + key + " " + size + " " + ttl);
        }
        return Replays.trace(folder, rows);
    }

    @ParameterizedTest
    @MethodSource("caches")
    void noDesignDoesWithTheMemoryAndWritesThatItTook(String cache) {
        for (String replay : REPLAYS) {
            Path trace = randomTrace(cache.hashCode() + replay.length());
            Row run = Replays.row(trace, "--cache " + cache + " " + sizesFor(cache, trace) + " " + replay);
            String same = "--dram-budget " + run.get("dram_bytes");
            if (!run.get("flash").isEmpty()) {
                long rate = 1 + (long) run.value("nand_bytes_per_second");
                same += " --flash " + run.get("raw_bytes") + " --write-budget " + rate + "B/s";
            }
            Row bound = Replays.row(trace, "--cache bound " + same + " " + replay);
            assertThat(bound.get("gets")).isEqualTo(run.get("gets"));
            assertThat(run.value("hits")).as(replay).isPositive().isLessThanOrEqualTo(bound.value("hits"));
        }
    }

    private static String sizesFor(String cache, Path trace) {
        if (cache.equals("compact")) {
            return "--dram 256KiB --compact-slab 64KiB --compact-value 1500 --compact-values variable"
                    + " --compact-expiry on";
        }
        boolean onFlash = !Replays.row(trace, "--cache " + cache + " --dram-budget 64MiB --limit 1")
                .get("flash")
                .isEmpty();
        return onFlash ? "--flash 2MiB --channels 2 --luns 2 --block-size 16KiB" : "--dram 256KiB";
    }

    @Test
    void norDoesTheBestOfAllSchedulesAndWithAmpleRoomItIsAsGood() {
        var random = new SplittableRandom(1);
        int met = 0;
        for (int round = 0; round < 750; round++) {
            var trace = new RequestBatch();
            trace.count = 8;
            for (int i = 0; i < trace.count; i++) {
                trace.timesNs[i] = i * 1_000_000_000L;
                trace.ids[i] = random.nextInt(Schedules.KEYS);
                trace.ops[i] = random.nextInt(5) < 3 ? Op.GET : (byte) random.nextInt(5);
                trace.valueSizes[i] = random.nextInt(10) == 0 ? 0 : 1 + random.nextInt(3);
                trace.ttlSeconds[i] = random.nextBoolean() ? 0 : 1 + random.nextInt(6);
            }
            boolean ample = round % 5 == 0;
            var schedules = new Schedules(
                    trace, random.nextInt(4), ample ? 99 : random.nextInt(3), random.nextInt(3), round % 4 > 0);
            int writes = random.nextInt(5);
            var bound = new Bound(schedules.flash(), schedules.dram(), writes, schedules.fills());
            for (int i = 0; i < trace.count; i++) {
                bound.arrives(trace, i, i < schedules.warmup());
            }
            long best = schedules.mostHits(0, new Schedules.Held[Schedules.KEYS], writes);
            long most = bound.mostHits(1);
            assertThat(most).as("round %d", round).isGreaterThanOrEqualTo(best);
            met += ample && most == best ? 1 : 0;
        }
        // A replace may be worth missing, which the bound does not foresee.
        assertThat(met).isGreaterThan(145);
    }

    /** Tries every way of keeping, moving and dropping objects after each request. */
    private record Schedules(RequestBatch trace, int flash, int dram, int warmup, boolean fills) {
        static final int KEYS = 2;

        record Held(long size, int expiry, boolean onFlash) {}

        long mostHits(int now, Held[] before, long writesLeft) {
            if (now == trace.count) {
                return 0;
            }
            Held[] held = before.clone();
            int key = (int) trace.ids[now];
            byte op = trace.ops[now];
            boolean present = held[key] != null && now < held[key].expiry();
            boolean stores = op == Op.GET
                    ? !present && fills && trace.valueSizes[now] > 0
                    : op == Op.SET || (op == Op.ADD && !present) || (op == Op.REPLACE && present);
            if (stores) {
                int ttl = trace.ttlSeconds[now];
                held[key] = new Held(trace.valueSizes[now], ttl == 0 ? 99 : now + ttl, false);
            } else if (op == Op.DELETE) {
                held[key] = null;
            }
            return (op == Op.GET && present && now >= warmup ? 1 : 0) + place(0, now, held, writesLeft);
        }

        private long place(int key, int now, Held[] held, long writesLeft) {
            if (key == KEYS) {
                boolean fits = writesLeft >= 0 && bytes(held, true) <= flash && bytes(held, false) <= dram;
                return fits ? mostHits(now + 1, held, writesLeft) : 0;
            }
            Held object = held[key];
            Held[] next = held.clone();
            next[key] = null;
            long best = place(key + 1, now, next, writesLeft);
            for (boolean onFlash : object == null ? new boolean[0] : new boolean[] {false, true}) {
                next[key] = new Held(object.size(), object.expiry(), onFlash);
                long written = onFlash && !object.onFlash() && now >= warmup ? object.size() : 0;
                best = Math.max(best, place(key + 1, now, next, writesLeft - written));
            }
            return best;
        }

        private static long bytes(Held[] held, boolean onFlash) {
            return Arrays.stream(held)
                    .filter(object -> object != null && object.onFlash() == onFlash)
                    .mapToLong(Held::size)
                    .sum();
        }
    }
}
