package flashbed.cache.internal;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.policy.AdmissionPolicy;
import flashbed.cache.policy.EvictionPolicy;
import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.OpsPolicy;
import flashbed.cache.policy.PlacementPolicy;
import flashbed.cache.spi.CacheDesign;
import flashbed.cache.spi.FlashCache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.device.SsdKind;
import flashbed.device.internal.SsdSettings;
import flashbed.settings.Extension;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Extensions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every cache and policy must do. Each that is registered joins by itself. */
class CacheContractTest {
    /** Settings that a design ignores do no harm here, so one line serves all. */
    private static final String SMALL =
            "--flash 1MiB --channels 2 --luns 2 --block-size 16KiB --ftl-spare 25% --slab-memory 192KiB"
                    + " --growth-factor 2 --write-budget 1MB/s --log-share 15% --compact-slab 64KiB --compact-value 1500"
                    + " --compact-values variable --compact-expiry on ";

    private static Stream<String> names(Class<? extends Extension> kind) {
        return Extensions.builtIn().all(kind).stream().map(Extension::name);
    }

    /** All but those that need a block trace, or the whole trace beforehand. */
    private static Stream<String> designs() {
        return names(CacheDesign.class)
                .filter(name -> !List.of("none", "bound", "belady").contains(name));
    }

    private static boolean isOwnFront(String design) {
        try (var cache = new TestCache(SMALL + "--dram-budget 400KiB --cache " + design)) {
            return cache.cache instanceof FlashCache flash && flash.isOwnFront();
        }
    }

    /** The kinds of SSD on which the design runs, apart from its usual one; null for a design in DRAM. */
    private static @Nullable List<String> otherSsds(String design) {
        var kinds = new ArrayList<String>();
        String flags = SMALL + "--dram-budget 400KiB --cache " + design;
        try (var cache = new TestCache(flags)) {
            if (cache.rig.ssd().face() == null) {
                return null;
            }
            Stream.of(SsdKind.values()).map(SsdSettings.SSD::print).forEach(kinds::add);
            kinds.remove(cache.rig.settings().used().get("ssd"));
        }
        kinds.removeIf(kind -> {
            try {
                new TestCache(flags + " --fdp-handles 2 --ftl-spare 35% --ssd " + kind).close();
                return false;
            } catch (SettingException e) {
                assertThat(e).hasMessageContaining("cannot run on --ssd");
                return true;
            }
        });
        return kinds;
    }

    /** Each design and each policy once. */
    static List<String> eachOnce() {
        var all = new ArrayList<String>();
        designs()
                .forEach(name ->
                        all.add("--cache " + name + (isOwnFront(name) ? " --dram-budget" : " --dram") + " 128KiB"));
        names(PlacementPolicy.class).skip(1).forEach(name -> all.add("--gc greedy --placement " + name));
        names(EvictionPolicy.class).skip(1).forEach(name -> all.add("--dram 128KiB --dram-policy " + name));
        names(GcPolicy.class).forEach(name -> all.add("--gc " + name));
        names(OpsPolicy.class).forEach(name -> all.add("--ssd ftl --trim on --ops " + name));
        names(AdmissionPolicy.class).forEach(name -> all.add("--admission " + name));
        return all;
    }

    static List<String> combinations() {
        var all = new ArrayList<>(eachOnce());
        for (String gc : names(GcPolicy.class).toList()) {
            for (String rest : List.of(
                    "--ssd ftl",
                    "--cache log",
                    "--background-gc off",
                    "--background-flush off --background-gc off --ssd ftl",
                    "--background-flush off --wear-gap 2",
                    "--digest-bits 9",
                    "--slab-memory 16KiB",
                    "--index-memory 8KiB")) {
                all.add("--gc " + gc + " " + rest);
            }
        }
        for (String cache : designs().toList()) {
            List<String> ssds = otherSsds(cache);
            if (ssds == null) {
                continue;
            }
            String design = "--cache " + cache + (isOwnFront(cache) ? " --dram-budget 128KiB " : " ");
            ssds.forEach(ssd -> all.add(design + "--fdp-handles 2 --ftl-spare 35% --ssd " + ssd));
            for (String rest : List.of(
                    "--dram 0 --admission all",
                    "--dram 32KiB --admission reject-first",
                    "--dram-budget 400KiB",
                    "--pe-cycles 12 --pe-spread 60% --bad-blocks 5% --ftl-spare 30%",
                    "--page-size 512 --item-header 33")) {
                all.add(design + rest);
            }
        }
        names(PlacementPolicy.class)
                .skip(1)
                .forEach(name -> all.add(
                        "--cache log --gc adaptive --ssd fdp --fdp-handles 2 --ftl-spare 40% --placement " + name));
        all.add("--cache kangaroo --rrip-ties newcomer --nand tlc");
        all.add("--cache log --index-memory 8KiB --gc hot");
        all.add("--cache fatcache --evict-by-key on");
        all.add("--cache kangaroo --threshold 1 --rrip-bits 0 --bloom-bytes 0");
        all.add("--cache kangaroo --log-share 0");
        all.add("--index-memory 160");
        return all;
    }

    private static MapModel exercise(TestCache cache, int requests) {
        var model = new MapModel(cache, 7, 4000, 1500);
        model.run(requests);
        return model;
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void aHitIsAlwaysTheLatestValueAndCountersAgreeWithTheDevice(String flags) {
        var device = new CountingDevice();
        try (var cache = new TestCache(SMALL + flags + " --device memory", device::around)) {
            MapModel model = exercise(cache, 50_000);

            assertThat(model.hits).isGreaterThan(100);
            model.checkObjectCount();
            if (cache.rig.ssd().face() != null) {
                assertThat(cache.read(Metric.DAMAGED_READS)).isZero();
                assertThat(cache.read(Metric.NAND_WRITE_BYTES)).isEqualTo((double) device.writtenBytes);
                assertThat(cache.read(Metric.NAND_READ_BYTES)).isEqualTo((double) device.readBytes);
                assertThat(cache.read(Metric.ERASES)).isEqualTo((double) device.erases);
                assertThat(cache.read(Metric.HOST_WRITE_BYTES) + cache.read(Metric.FTL_COPIED_BYTES))
                        .as("only zones are padded")
                        .isBetween(
                                "zns".equals(cache.rig.settings().used().get("ssd")) ? 0.0 : device.writtenBytes,
                                (double) device.writtenBytes);
                assertThat(cache.read(Metric.ADMITTED_BYTES) + cache.read(Metric.GC_COPIED_BYTES))
                        .isLessThan(cache.read(Metric.HOST_WRITE_BYTES));
                assertThat(device.writtenBytes).as("several fills of the flash").isGreaterThan(3 << 20);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("eachOnce")
    void allFourDevicesAndEveryRepeatGiveTheSameCounts(String flags) {
        List<Object> first = null;
        for (String device : List.of("sim", "sim", "memory", "file", "rocksdb")) {
            try (var cache = new TestCache(SMALL + flags + " --device " + device)) {
                MapModel model = exercise(cache, 12_000);
                Map<Metric, Double> counts = cache.readAll();
                List<Object> outcome = List.of(model.history, cache.clock.nowNs(), counts);
                first = first == null ? outcome : first;

                assertThat(outcome).as(device).isEqualTo(first);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("eachOnce")
    void anObjectLivesUntilTheSecondOfItsExpiry(String flags) {
        try (var cache = new TestCache(SMALL + flags + " --admit-probability 100%")) {
            cache.put(1, 100, 1, 10);
            cache.put(1, 100, 2, 10);
            cache.idle(9.9);
            assertThat(cache.get(1)).isTrue();

            cache.idle(0.1);
            assertThat(cache.get(1)).isFalse();
        }
    }

    @ParameterizedTest
    @MethodSource("eachOnce")
    void anObjectThatIsTooLargeRemovesItsOlderVersionAndNothingElse(String flags) {
        try (var cache = new TestCache(SMALL + flags + " --admit-probability 100%")) {
            for (int round = 0; round < 2; round++) {
                cache.putRange(0, 20, 100);
            }

            assertThat(cache.put(3, 2 << 20, 0, Item.NEVER)).isFalse();
            assertThat(cache.get(3)).isFalse();
            assertThat(cache.hitsIn(0, 20)).isEqualTo(19);
        }
    }
}
