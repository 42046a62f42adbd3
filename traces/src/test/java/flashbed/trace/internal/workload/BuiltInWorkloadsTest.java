package flashbed.trace.internal.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import flashbed.trace.Op;
import flashbed.trace.internal.Read;
import flashbed.trace.internal.Request;
import flashbed.trace.internal.TraceCensus;
import flashbed.trace.internal.TraceOptions;
import flashbed.trace.internal.Workloads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BuiltInWorkloadsTest {
    private static final int CHECKED_REQUESTS = 300_000;

    static Set<String> names() {
        return Workloads.builtIn().keySet();
    }

    @Test
    void everyFileIsBuiltInAndInTheManual() throws IOException {
        Path root = Path.of(System.getProperty("flashbed.root"));

        assertThat(root.resolve("traces/workloads").toFile().list())
                .containsExactlyInAnyOrderElementsOf(
                        names().stream().map(name -> name + ".yaml").toList());
        assertThat(Files.readString(root.resolve("docs/workloads.md"))).contains(names());
        Workloads.builtIn()
                .forEach((name, summary) -> assertThat(summary)
                        .as(name)
                        .startsWith(name.startsWith("twitter") ? "Synthetic" : "")
                        .isNotBlank());
    }

    /** Each phase, cut short, has the rate, mix, key sets and sizes that its file states. */
    @ParameterizedTest
    @MethodSource("names")
    void followsItsOwnProfile(String name) {
        Workload workload = WorkloadFile.parse(name, Workloads.yaml(name));
        for (Workload.Phase phase : workload.phases()) {
            int count = (int) Math.min(phase.requests(), CHECKED_REQUESTS);
            var alone = new Workload.Phase(count, phase.rate(), phase.traffic());
            List<Request> requests =
                    Read.generated(new Workload("", workload.block(), true, workload.keySets(), List.of(alone)));

            assertThat(requests.size()).isEqualTo(count);
            assertThat((count - 1) * 1e9 / requests.get(count - 1).timeNs())
                    .isCloseTo(phase.rate(), withinPercentage(0.01));
            for (Workload.Traffic traffic : phase.traffic()) {
                check(traffic, requests);
            }
        }
    }

    private static void check(Workload.Traffic traffic, List<Request> all) {
        long firstId = (long) traffic.keys().number() << Workload.KEY_INDEX_BITS;
        long keys = traffic.keys().count();
        List<Request> own = all.stream()
                .filter(r -> r.id() >= firstId && r.id() < firstId + keys)
                .toList();
        double total =
                traffic.opWeights().stream().mapToDouble(weight -> weight).sum();

        assertThat((double) own.size() / all.size()).isCloseTo(traffic.share(), within(0.004));
        for (int op = 0; op < traffic.opWeights().size(); op++) {
            int code = op;
            assertThat(share(own, r -> r.op() == code))
                    .isCloseTo(traffic.opWeights().get(op) / total, within(0.004));
        }
        if (traffic.popularity() instanceof Popularity.Zipf zipf) {
            assertThat(share(own, r -> r.id() - firstId < keys / 100))
                    .isCloseTo(harmonic(keys / 100, zipf.alpha()) / harmonic(keys, zipf.alpha()), within(0.004));
        } else if (traffic.popularity() instanceof Popularity.HotSpot spot) {
            assertThat(share(
                            own,
                            r -> Math.floorMod(r.id() - (long) (r.timeNs() / 1e9 * spot.keysPerSecond()), keys)
                                    < keys * spot.keyShare()))
                    .isCloseTo(spot.requestShare(), within(0.004));
        } else if (traffic.popularity() instanceof Popularity.Uniform) {
            assertThat(share(own, r -> r.id() - firstId < keys / 4)).isCloseTo(0.25, within(0.015));
        } else {
            assertThat(IntStream.range(0, own.size()).allMatch(i -> own.get(i).id() == firstId + i % keys))
                    .isTrue();
        }
        double meanBytes = new Random(1)
                .longs(100_000)
                .map(traffic.valueBytes()::draw)
                .average()
                .orElseThrow();
        assertThat(objects(own).stream()
                        .mapToLong(Request::valueBytes)
                        .average()
                        .orElseThrow())
                .isCloseTo(traffic.fill() ? meanBytes : 0, within(0.015 * meanBytes));
    }

    /** The sum of r^-alpha up to {@code n}, by Euler and Maclaurin after the first terms. */
    private static double harmonic(long n, double alpha) {
        double head = IntStream.rangeClosed(1, 1000)
                .mapToDouble(rank -> Math.pow(rank, -alpha))
                .sum();
        return head + (Math.pow(n + 0.5, 1 - alpha) - Math.pow(1000.5, 1 - alpha)) / (1 - alpha);
    }

    private static double share(Collection<Request> requests, Predicate<Request> test) {
        return (double) requests.stream().filter(test).count() / requests.size();
    }

    /** Each key's first request that is not a delete. */
    private static Collection<Request> objects(List<Request> requests) {
        return requests.stream()
                .filter(r -> r.op() != Op.DELETE)
                .collect(Collectors.toMap(Request::id, r -> r, (a, b) -> a))
                .values();
    }

    /** The rows of Twitter's published table: rate, key size, mean value size, gets, commonest TTL and its share. */
    @ParameterizedTest
    @CsvSource({
        "twitter-read-heavy, 24250, 20, 273, 0.93, 86400, 0.65",
        "twitter-write-heavy, 4360, 44, 1030, 0.20, 300, 0.98",
        "twitter-short-ttl, 8690, 35, 224, 0.36, 120, 0.93",
        "twitter-large-values, 4150, 72, 20134, 0.63, 20, 0.91"
    })
    void aTwitterWorkloadMatchesItsCluster(
            String name, double rate, int keyBytes, double valueBytes, double gets, int ttl, double ttlShare) {
        List<Request> requests =
                Read.files("synthetic:" + name).limit(CHECKED_REQUESTS).requests();
        Collection<Request> objects = objects(requests);

        assertThat(requests.size() * 1e9 / requests.get(requests.size() - 1).timeNs())
                .isCloseTo(rate, withinPercentage(0.1));
        assertThat(share(requests, r -> r.op() == Op.GET)).isCloseTo(gets, within(0.015));
        assertThat(objects.stream().map(Request::keyBytes).distinct()).containsExactly(keyBytes);
        assertThat(objects.stream().mapToLong(Request::valueBytes).average().orElseThrow())
                .isCloseTo(valueBytes, withinPercentage(1.5));
        assertThat(requests).allMatch(r -> (r.ttlSeconds() > 0) == (r.op() >= Op.SET && r.op() <= Op.REPLACE));
        List<Request> replayed = Read.files("synthetic:" + name)
                .fills(TraceOptions.Fills.KEY_TTL)
                .limit(CHECKED_REQUESTS)
                .requests();
        assertThat(share(
                        objects(replayed.stream()
                                .filter(r -> r.op() != Op.REPLACE)
                                .toList()),
                        r -> r.ttlSeconds() == ttl))
                .isCloseTo(ttlShare, within(0.015));
    }

    @ParameterizedTest
    @CsvSource({"kvcache-no-garbage, 2000000, 1000000", "kvcache-garbage, 3000000, 500000"})
    void aKvCacheWorkloadHasThePublishedSize(String name, long requests, long keys) {
        assertThat(Read.files("synthetic:" + name).census())
                .isEqualTo(new TraceCensus(requests, keys, keys * 1012, false));
    }
}
