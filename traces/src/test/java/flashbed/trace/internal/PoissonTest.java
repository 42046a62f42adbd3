package flashbed.trace.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import flashbed.trace.RequestSink;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Poisson arrivals keep the rate, and their gaps are exponential. */
class PoissonTest {
    private static final int REQUESTS = 40_000;

    private static Read read(String kind) {
        String seconds = IntStream.range(0, REQUESTS)
                .mapToObj(i -> i / 10_000 + "," + i + ",9\n")
                .collect(Collectors.joining());
        return switch (kind) {
            case "rate" -> Read.text(seconds).rate(10_000);
            case "ticks" -> Read.text(seconds);
            case "untimed" -> Read.text("1\n2\n".repeat(REQUESTS / 2));
            default -> Read.text("""
                    version: 1
                    keys: {a: {count: 1000, value_size: 9}}
                    phases: [{requests: 40000, rate: 10000, operations: get, popularity: uniform}]
                    """);
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"rate", "ticks", "untimed", "workload"})
    void gapsAreExponentialAndFollowTheSeed(String kind) {
        long[] timesNs = read(kind).poisson().timesNs();

        for (double gaps : new double[] {0.2, 1, 3}) {
            long longer = IntStream.range(1, REQUESTS)
                    .filter(i -> timesNs[i] - timesNs[i - 1] > gaps * 100_000)
                    .count();
            assertThat((double) longer / REQUESTS).isCloseTo(Math.exp(-gaps), within(0.01));
        }
        assertThat(read(kind).poisson().timesNs()).isEqualTo(timesNs);
        assertThat(read(kind).poisson().seed(2).timesNs()).isNotEqualTo(timesNs);
        assertThat(read(kind).poisson().ids()).isEqualTo(read(kind).ids());
    }

    @Test
    void aRequestStaysInItsTick() {
        assertThat(read("ticks").poisson().requests())
                .allMatch(r -> r.timeNs() / RequestSink.SECOND_NS == r.id() / 10_000);
    }
}
