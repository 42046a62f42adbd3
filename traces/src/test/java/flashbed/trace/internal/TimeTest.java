package flashbed.trace.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import flashbed.trace.RequestSink;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeTest {
    private static final long SECOND = RequestSink.SECOND_NS;

    @TempDir
    Path folder;

    private static String rows(Object... times) {
        return Arrays.stream(times).map(time -> time + ",1,100\n").collect(Collectors.joining());
    }

    private static long[] millis(long... times) {
        return Arrays.stream(times).map(time -> time * 1_000_000).toArray();
    }

    @Test
    void requestsAreSpreadOverTheirTickNotOverTheGapToTheNext() {
        assertThat(Read.text(rows(100, 100, 100, 100, 160, 160)).timesNs())
                .isEqualTo(millis(0, 250, 500, 750, 60_000, 60_500));
    }

    @Test
    void fractionsShowAFinerTick() {
        assertThat(Read.text(rows("1.0", "1.0", "1.1", "1.1", 5)).timesNs()).isEqualTo(millis(0, 50, 100, 150, 4000));
    }

    @Test
    void theClockHoldsWhenTimeRunsBackwardsAndTheUserIsTold() {
        Read.Outcome outcome = Read.text(rows(10, 12, 11, 9, 12, 13)).outcome();

        assertThat(outcome.requests().stream().mapToLong(Request::timeNs).toArray())
                .isEqualTo(millis(0, 2000, 2250, 2500, 2750, 3000));
        assertThat(outcome.notices()).singleElement().asString().startsWith("Time ran backwards for 2 requests");
    }

    @Test
    void aSkippedRowDoesNotMoveTheClock() {
        assertThat(Read.text("1,1,1\n999,1,x\n2,1,1").skipBadRows().timesNs()).isEqualTo(millis(0, 1000));
    }

    @Property(tries = 30, seed = "1")
    void everySecondIsSpreadEvenlyAcrossBatches(
            @ForAll @Size(min = 1, max = 6) List<@IntRange(min = 1, max = 9000) Integer> counts) {
        StringBuilder text = new StringBuilder();
        List<Double> expected = new ArrayList<>();
        for (int second = 0; second < counts.size(); second++) {
            text.append(rows(70 + second).repeat(counts.get(second)));
            for (int i = 0; i < counts.get(second); i++) {
                expected.add(SECOND * (second + (double) i / counts.get(second)));
            }
        }

        long[] times = Read.text(text.toString()).timesNs();
        assertThat(times).hasSize(expected.size());
        assertThat(IntStream.range(0, times.length).filter(i -> Math.abs(times[i] - expected.get(i)) > 1.01))
                .isEmpty();
    }

    @Test
    void pastTheLookAheadRequestsKeepToTheirSecondAtTheLastKnownRate() {
        int perSecond = 50_000;
        byte[] text = (rows(0).repeat(perSecond) + rows(1).repeat(perSecond)).getBytes(UTF_8);
        Part part = new Argument(
                        "-", new ByteArrayInputStream(text), () -> TraceFormats.all(TimeTest.class.getClassLoader()))
                .resolve(null, null, Map.of());
        List<Long> times = new ArrayList<>();
        try (Reading reading = new Reading(List.of(part), TraceOptions.defaults(), false, 1)) {
            TimeSpreader spreader = new TimeSpreader(reading, 5000, null);
            for (RequestBatch batch = new RequestBatch(); spreader.next(batch); ) {
                Arrays.stream(batch.timesNs, 0, batch.count).forEach(times::add);
                assertThat(reading.queue.size()).as("batches held").isLessThan(4);
            }
            assertThat(spreader.overflowed()).isTrue();
        }

        assertThat(times).hasSize(2 * perSecond).isSorted();
        assertThat(times.get(perSecond - 1)).isLessThan(SECOND);
        for (int i = 0; i < perSecond; i += 999) {
            assertThat(times.get(perSecond + i)).isCloseTo(SECOND + i * SECOND / perSecond, within(10L));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1", "0.000000001"})
    void theClockHoldsWhenAFinerTimeFollowsAnOverfullTick(String finer) {
        Read.Outcome outcome = Read.text(rows(0).repeat(TimeSpreader.LOOK_AHEAD + 9000)
                        + rows(finer).repeat(9000))
                .outcome();

        assertThat(outcome.requests().get(outcome.requests().size() - 1).timeNs())
                .isBetween(SECOND / 2, SECOND);
        assertThat(outcome.notices()).last().asString().contains("share one timestamp", "--rate");
    }

    @Test
    void aTraceCutIntoFilesIsTheSameTrace() throws IOException {
        Path first = Files.writeString(folder.resolve("a"), "time,id,size\n" + rows(5, 6, 6));
        Path second = Files.writeString(folder.resolve("b"), "time,id,size\n" + rows(6, 6, 90));

        assertThat(Read.files(first, second).requests())
                .isEqualTo(Read.text(rows(5, 6, 6, 6, 6, 90)).requests());
    }

    @Test
    void aFileWhoseTimeStartsAgainFollowsTheOneBefore() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), rows(5, 7));

        assertThat(Read.files(file, file).timesNs()).isEqualTo(millis(0, 2000, 3000, 5000));
        assertThat(Read.files(file, file).outcome().notices())
                .singleElement()
                .asString()
                .startsWith("Time starts again in 1 input");
    }
}
