package flashbed.trace.internal;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.trace.Op;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A block request stays one request, however its pages are shaped. */
class BlockRequestTest {
    private static final String HEADER = "time,op,volume,offset,size\n";

    private record Page(long timeNs, long id, long bytes, int volume) {}

    private static List<List<Page>> requests(Read read) {
        List<List<Page>> requests = new ArrayList<>();
        try (TraceStream stream = read.open()) {
            for (var batch = new RequestBatch(); stream.next(batch); ) {
                for (int i = 0; i < batch.count; i++) {
                    if (!batch.continues(i)) {
                        requests.add(new ArrayList<>());
                    }
                    requests.get(requests.size() - 1)
                            .add(new Page(
                                    batch.timesNs[i], batch.ids[i], batch.pages.bytes[i], batch.pages.volumes[i]));
                }
            }
        }
        return requests;
    }

    @Test
    void pagesKnowTheirRequestsBytesAndVolume() {
        var requests = requests(Read.text(HEADER + "0,w,9,4000,4292\n1,r,4,512,512\n2,r,9,0,4096\n"));

        assertThat(requests).hasSize(3);
        assertThat(requests.get(0)).extracting(Page::bytes).containsExactly(96L, 4096L, 100L);
        assertThat(requests.get(1)).extracting(Page::bytes).containsExactly(512L);
        assertThat(requests).extracting(pages -> pages.get(0).volume).containsExactly(0, 1, 0);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "500, 1", "0, 0.01", "500, 0.01"})
    void pagesArriveTogetherAcrossBatchesAtAnyRateAndInAnySample(double rate, double sample) {
        long pages = 5000;
        StringBuilder text = new StringBuilder(HEADER);
        for (int i = 0; i < 6; i++) {
            text.append(i / 3 + ",r,0," + i * pages * 4096 + "," + pages * 4096 + "\n");
        }
        var requests = requests(Read.text(text.toString()).rate(rate).sample(sample));

        assertThat(requests).hasSize(6);
        assertThat(requests)
                .extracting(request -> request.get(0).timeNs)
                .isSorted()
                .doesNotHaveDuplicates();
        for (List<Page> request : requests) {
            Page first = request.get(0);
            assertThat(request).allMatch(page -> page.timeNs == first.timeNs && page.id / pages == first.id / pages);
        }
    }

    @Test
    void aRateCountsPages() {
        assertThat(requests(Read.text(HEADER + "0,w,0,0,12288\n0,r,0,0,512\n").rate(1000)))
                .extracting(request -> request.get(0).timeNs)
                .containsExactly(0L, 3_000_000L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"delete", "trim", "DISCARD"})
    void aDiscardFreesOnlyWholePages(String word) {
        Read.Outcome outcome = Read.text(HEADER + "0,_,0,512,16000\n1,_,0,4096,4095\n2,_,0,0,4096\n".replace("_", word))
                .outcome();

        assertThat(outcome.requests()).extracting(Request::id).containsExactly(1L, 2L, 3L, 0L);
        assertThat(outcome.requests()).allMatch(request -> request.op() == Op.DELETE);
        assertThat(outcome.notices()).contains("Left out 1 row with a discard that covers no whole page.");
    }

    @Test
    void aKeyValueTraceHasNoPages() {
        var batch = new RequestBatch();
        try (TraceStream stream = Read.text("key,size\na,1\n").open()) {
            stream.next(batch);
        }
        assertThat(batch.pages).isNull();
    }
}
