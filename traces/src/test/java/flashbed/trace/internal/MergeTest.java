package flashbed.trace.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Merged traces play together by time, and share no key. */
class MergeTest {
    @TempDir
    Path folder;

    private Read merged(String first, String second) throws IOException {
        return Read.files(Files.writeString(folder.resolve("a"), first), Files.writeString(folder.resolve("b"), second))
                .merge();
    }

    @Test
    void tenantsKeepTheirTimesAndHaveKeysOfTheirOwn() throws IOException {
        Read read = merged("107,1,10\n109,2,10\n109,1,10\n", "105,1,20\n108,2,20\n");

        assertThat(read.briefs())
                .containsExactly("0 get # 0+20", "2 get 1 0+10", "3 get # 0+20", "4 get 2 0+10", "4.5 get 1 0+10");
        assertThat(read.census().keys()).isEqualTo(4);
        assertThat(read.repeat(2).requests()).hasSize(10);
        assertThat(read.outcome().notices()).isEmpty();
    }

    @Test
    void tracesFromDifferentYearsBeginTogether() throws IOException {
        Read read = merged("1700000000,1,10\n1700000002,2,10\n", "0,1,20\n1,2,20\n");

        assertThat(read.requests()).extracting(Request::valueBytes).containsExactly(10L, 20L, 20L, 10L);
        assertThat(read.outcome().notices()).singleElement().asString().contains("its clock was moved");
    }

    @Test
    void tracesThatNeverMeetGetANotice() throws IOException {
        assertThat(merged("0,1,10\n1,2,10\n", "50,1,20\n").outcome().notices())
                .singleElement()
                .asString()
                .contains("ends before");
    }

    @Test
    void aBlockRequestIsNotInterruptedAndVolumesAreNotShared() throws IOException {
        String rows = "time,offset,size\n0,0,20480000\n0,0,4096\n";
        List<String> requests = new ArrayList<>();
        int pages = 0;
        try (TraceStream stream = merged(rows, rows).open()) {
            for (var batch = new RequestBatch(); stream.next(batch); ) {
                for (int i = 0; i < batch.count; i++, pages++) {
                    if (!batch.continues(i)) {
                        requests.add("volume " + batch.pages.volumes[i] + " at " + pages);
                    }
                }
            }
        }
        assertThat(requests)
                .containsExactly("volume 0 at 0", "volume 1 at 5000", "volume 0 at 10000", "volume 1 at 10001");
    }

    @Test
    void twoCopiesOfAWorkloadDrawDifferentRequests() {
        Read read = Read.files("synthetic:twitter-large-values", "synthetic:twitter-large-values")
                .merge()
                .limit(200);

        assertThat(read.requests().stream().map(Request::valueBytes).distinct().count())
                .isGreaterThan(150);
    }
}
