package flashbed.trace.internal.workload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import flashbed.trace.TraceException;
import flashbed.trace.internal.Read;
import flashbed.trace.internal.Request;
import flashbed.trace.internal.Workloads;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratorTest {
    private static Read workload(String keys, String... phases) {
        return Read.text("version: 1\nkeys: {k: {" + keys + "}}\nphases: [{" + String.join("}, {", phases) + "}]");
    }

    private static String gets(int requests, String popularity) {
        return "requests: " + requests + ", rate: 1000, operations: get, popularity: " + popularity;
    }

    @ParameterizedTest
    @CsvSource({"5000, 0.9", "5000, 0", "300000, 1.2", "1, 1"})
    void zipfAgreesWithItsDefinition(int keys, double alpha) {
        double[] expected = new double[200];
        long[] observed = new long[200];
        for (int rank = 1; rank <= keys; rank++) {
            expected[bin(rank)] += Math.pow(rank, -alpha);
        }
        for (long id : workload("count: " + keys + ", value_size: 1", gets(400_000, "{zipf: " + alpha + "}"))
                .ids()) {
            observed[bin(id + 1)]++;
        }

        int[] used = IntStream.range(0, 200).filter(bin -> expected[bin] > 0).toArray();
        long[] seen = Arrays.stream(used).mapToLong(bin -> observed[bin]).toArray();
        assertThat(Arrays.stream(seen).sum()).isEqualTo(400_000);
        if (keys > 1) {
            assertThat(new ChiSquareTest()
                            .chiSquareTest(
                                    Arrays.stream(used)
                                            .mapToDouble(bin -> expected[bin])
                                            .toArray(),
                                    seen))
                    .isGreaterThan(0.001);
        }
    }

    /** Odd and even ranks apart, which also tests the choice within a band. */
    private static int bin(long rank) {
        return 2 * (int) (4 * Math.log((double) rank)) + (int) (rank % 2);
    }

    @Test
    void aSequenceGoesOnAcrossPhasesAndEachPhaseHasItsRate() {
        Read read = workload(
                "count: 3, key_size: 2, value_size: 1KiB, ttl: 2m",
                gets(2, "sequential"),
                "duration: 1s, rate: 2, operations: set, popularity: sequential, value_size: 5",
                gets(1, "sequential") + ", fill: false");

        assertThat(read.briefs())
                .containsExactly(
                        "0 get 0 2+1024 ttl 120",
                        "0.001 get 1 2+1024 ttl 120",
                        "0.002 set 2 2+5 ttl 120",
                        "0.502 set 0 2+5 ttl 120",
                        "1.002 get 1 2+0");
    }

    @Test
    void aHotSpotGetsItsShareWhereverItHasMoved() {
        List<Request> requests = workload(
                        "count: 10000, value_size: 1",
                        gets(100_000, "{hot_spot: {keys: 1%, requests: 80%, keys_per_second: 250}}"))
                .requests();

        long hot = requests.stream()
                .filter(r -> Math.floorMod(r.id() - r.timeNs() / 4_000_000, 10_000) < 100)
                .count();
        assertThat(hot).isCloseTo(80_000, within(500L));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {uniform: {min: 100, max: 500}}             | 300   | 300
            {choice: {100: 75%, 1KB: 25%}}              | 325   | 100
            {lognormal: {mean: 1000, sigma: 1}}         | 1000  | 606.5
            {normal: {mean: 1000, deviation: 100}}      | 1000  | 1000
            {pareto: {min: 100, shape: 2, max: 1000}}   | 190   | 141.4
            """)
    void sizesHaveTheMeanAndMedianOfTheirDistribution(String distribution, double mean, double median) {
        long[] sizes =
                workload("count: 100000, value_size: " + distribution, gets(100_000, "sequential")).requests().stream()
                        .mapToLong(Request::valueBytes)
                        .sorted()
                        .toArray();

        assertThat(Arrays.stream(sizes).average().orElseThrow()).isCloseTo(mean, withinPercentage(1.5));
        assertThat((double) sizes[sizes.length / 2]).isCloseTo(median, withinPercentage(1.5));
    }

    @Test
    void aKeyKeepsItsSizeUnlessToldOtherwise() {
        String keys = "count: 1, value_size: {uniform: {min: 1, max: 1000}}";
        String sets = "requests: 50, rate: 1, operations: set, popularity: uniform";

        assertThat(workload(keys, sets, sets).requests().stream()
                        .map(Request::valueBytes)
                        .distinct())
                .hasSize(1);
        assertThat(workload(keys, sets + ", size_per_write: true").requests().stream()
                        .map(Request::valueBytes)
                        .distinct())
                .hasSizeGreaterThan(40);
    }

    /** The hash only records what is generated, so that a JVM or a change that gives other requests is noticed. */
    @Test
    void aSeedAlwaysGivesTheSameRequests() {
        Read read = Read.files("synthetic:twitter-read-heavy").limit(10_000);
        String withTtls = new String(Workloads.yaml("twitter-read-heavy"), UTF_8).replace("ttl_on_gets: false", "");

        assertThat(Read.text(withTtls).limit(10_000).briefs().hashCode()).isEqualTo(-2137471143);
        assertThat(read.seed(2).ids()).isNotEqualTo(read.seed(1).ids());
    }

    @Test
    void aBlockWorkloadIsSplitLikeABlockTrace() {
        Read pages = Read.files("synthetic:uniform-pages").limit(3);

        assertThat(pages.traits().block()).isTrue();
        assertThat(pages.briefs()).containsExactly("0 set 0 0+4096", "0.001 set 1 0+4096", "0.002 set 2 0+4096");
        assertThat(pages.split(8192).ids()).containsExactly(0, 0, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            version: 1        | version: 2                        | line 2: expected 1, the only workload format
            count: 4_000_000  | cuont: 5                          | line 7: unknown name 'cuont'; the known ones are count,
            count: 4_000_000  | count: 1.5                        | line 7: expected a whole number for count
            count: 4_000_000  | 'count: 4,000'                    | line 7: expected a number for count, found '4,000'
            max: 500          | max: 5                            | line 8: expected a value from 100 to
            max: 500          | max: 5KiBs                        | line 8: expected a size such as
            rate: 10_000      | rate: 0                           | line 12: expected a value from 0.001
            rate: 10_000      | requests: 5                       | line 12: 'requests' is already given on line 11
            rate: 10_000      | name: x                           | line 11: phase 1 needs rate
            operations: get   | operations: {get: 50%, set: 20%}  | line 13: the shares of operations add up to 70%
            operations: get   | operations: fetch                 | line 13: unknown operation 'fetch'
            {zipf: 0.9}       | zipf                              | line 14: expected uniform, sequential, {zipf: ALPHA}
            {zipf: 0.9}       | '{zipf: 0.9'                      | line 15: this is not valid YAML
            """)
    void aMistakeIsNamedWithItsLine(String good, String bad, String message) {
        String yaml = new String(Workloads.yaml("zipf"), UTF_8).replace(good, bad);

        assertThat(Read.text(yaml).error()).startsWith("standard input, " + message);
    }

    @Property(tries = 1500, seed = "1")
    void aDamagedFileGivesRequestsOrAClearError(@ForAll long seed, @ForAll boolean demo) {
        Random random = new Random(seed);
        byte[] yaml = Workloads.yaml(demo ? "gc-demo" : "twitter-large-values");
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            yaml[random.nextInt(yaml.length)] = (byte) "0919 :{}[],*&#-%.e\n!<\\\"".charAt(random.nextInt(23));
        }
        try (Generator generator = new Generator(WorkloadFile.parse("file", yaml), 1, false)) {
            assertThat(generator.position()).isZero();
        } catch (TraceException e) {
            assertThat(e).hasMessageStartingWith("file");
        }
    }

    @Test
    void aliasesMayBeManyButNotEndless() {
        String start =
                "version: 1\nkeys: {a: {count: 5, value_size: 9}}\nphases:\n- &p {requests: 1, rate: 1, operations: get, popularity: uniform}\n";
        StringBuilder doubling = new StringBuilder("- &a0 [1, 1]\n");
        for (int i = 1; i < 40; i++) {
            doubling.append("- &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n");
        }

        assertThat(Read.text(start + "- *p\n- {<<: *p}\n".repeat(150)).requests())
                .hasSize(301);
        assertThat(Read.text(start + "- &q\n  traffic: [{<<: *q}]\n").error())
                .contains("line 6: the alias *q stands inside");
        assertThat(Read.text(start + doubling).error()).contains("the aliases stand for over");
    }
}
