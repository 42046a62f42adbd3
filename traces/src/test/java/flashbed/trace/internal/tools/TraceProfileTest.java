package flashbed.trace.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import flashbed.trace.internal.Read;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceProfileTest {
    private static final String ZIPF = """
            version: 1
            keys: {k: {count: 300000, value_size: {uniform: {min: 100, max: 500}}}}
            phases: [{requests: 2000000, rate: 1000, operations: {get: 0.5, set: 0.5}, popularity: {zipf: 0.8}}]
            """;

    private static Map<String, TraceProfile.Figure> figures(Read read, int keySlots) {
        TraceProfile profile = new TraceProfile(keySlots);
        try (TraceStream stream = read.open()) {
            for (RequestBatch batch = new RequestBatch(); stream.next(batch); ) {
                profile.add(batch);
            }
        }
        return profile.figures(read.traits().hasSizes()).stream()
                .collect(Collectors.toMap(TraceProfile.Figure::name, figure -> figure));
    }

    @ParameterizedTest
    @CsvSource({
        "requests, 6",
        "gets, 2",
        "sets, 3",
        "deletes, 1",
        "conditional_sets, 1",
        "gets_without_size, 1",
        "keys, 3",
        "unique_bytes, 4196",
        "size_p50_bytes, 100",
        "size_max_bytes, 4096",
        "requests_with_ttl, 2",
        "ttl_p50_seconds, 60",
        "ttl_max_seconds, 2592000",
        "virtual_seconds, 10",
        "requests_per_second, 0.5",
        "one_hit_wonder_share, 0.33333",
        "overwrite_share, 0.33333"
    })
    void agreesWithCountingByHand(String name, double expected) {
        Read read = Read.text("""
                0,a,1,99,0,set,60
                1,a,1,99,0,get,0
                2,a,1,199,0,cas,2592000
                3,b,1,0,0,get,0
                4,c,1,4095,0,set,0
                10,b,1,0,0,delete,0
                """);

        assertThat(figures(read, 64).get(name).value().doubleValue()).isCloseTo(expected, within(1e-4));
    }

    @Test
    void whatATraceDoesNotShowIsEmpty() {
        Map<String, TraceProfile.Figure> figures = figures(Read.text("1"), 64);

        for (String name : List.of(
                "unique_bytes",
                "size_p50_bytes",
                "ttl_max_seconds",
                "overwrite_share",
                "zipf_alpha",
                "requests_per_second")) {
            assertThat(figures.get(name).value()).as(name).isNull();
        }
    }

    @Test
    void findsTheZipfExponentAndEstimatesWellInLittleMemory() {
        Map<String, TraceProfile.Figure> exact = figures(Read.text(ZIPF), 1 << 20);
        Map<String, TraceProfile.Figure> sampled = figures(Read.text(ZIPF), 1 << 15);

        assertThat(exact.values()).noneMatch(TraceProfile.Figure::estimated);
        assertThat(exact.get("zipf_alpha").value().doubleValue()).isCloseTo(0.8, within(0.02));
        for (String name : List.of("keys", "unique_bytes", "one_hit_wonder_share", "overwrite_share", "zipf_alpha")) {
            assertThat(sampled.get(name).estimated()).as(name).isTrue();
            assertThat(sampled.get(name).value().doubleValue())
                    .as(name)
                    .isCloseTo(exact.get(name).value().doubleValue(), withinPercentage(4));
        }
        assertThat(sampled.get("requests")).isEqualTo(exact.get("requests"));
    }
}
