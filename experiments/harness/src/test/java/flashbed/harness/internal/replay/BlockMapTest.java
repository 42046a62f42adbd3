package flashbed.harness.internal.replay;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.harness.internal.results.Row;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlockMapTest {
    @Test
    void aLongRunOnALargeFlashKeepsFewLooksEvenlySpaced() {
        var map = new BlockMap(100_000);
        int looks = 0;
        for (long requests = map.dueRequests(); requests < 1_000_000_000; requests = map.dueRequests()) {
            map.look(
                    requests,
                    requests,
                    () -> IntStream.range(1, 100_000 / 50).forEach(i -> map.holds(i * 27, 2, 0.25)));
            looks++;
        }
        List<Row> rows = map.rows("r");
        long[] moments = rows.stream()
                .mapToLong(row -> (long) row.value("requests"))
                .distinct()
                .toArray();

        assertThat(looks).isLessThan(1500);
        assertThat(moments.length).isBetween(BlockMap.MOST_LOOKS / 2, BlockMap.MOST_LOOKS);
        assertThat(IntStream.range(0, moments.length)).allMatch(i -> moments[i] == (i + 1) * moments[0]);
        assertThat(rows.size() / moments.length).isLessThanOrEqualTo(BlockMap.MOST_BLOCKS);
        assertThat(rows.get(0).cells())
                .containsEntry("block", "0")
                .containsEntry("stream", "")
                .containsEntry("live_share", "");
        assertThat(rows.get(1).cells()).containsEntry("stream", "2").containsEntry("live_share", "0.25");
    }
}
