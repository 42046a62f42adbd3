package flashbed.trace.internal;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.internal.TraceOptions.Fills;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Losing an object never lengthens its life. */
class ExpiryTest {
    /** Rows of "second operation TTL" for one key. */
    private static Read read(String rows) {
        return Read.text(rows.replaceAll("(\\d+) (\\w+) (\\d+)(, )?", "$1,k,1,9,0,$2,$3\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            KEY_TTL | 0 set 20, 3 incr 0, 4 decr 0, 5 append 99, 6 prepend 0 | 14
            KEY_TTL | 0 set 20, 5 append 99       | 15
            KEY_TTL | 0 set 20, 5 cas 0, 9 incr 0 | 0
            KEY_TTL | 0 set 20, 5 get 0           | 15
            KEY_TTL | 0 set 20, 20 get 0          | 20
            KEY_TTL | 0 set 20, 30 get 0, 41 get 0 | 9
            KEY_TTL | 0 set 20, 5 get 60          | 15
            KEY_TTL | 0 set 20, 5 get 3           | 3
            KEY_TTL | 0 set 20, 5 add 60          | 15
            KEY_TTL | 0 set 20, 25 add 60, 26 get 0 | 59
            KEY_TTL | 0 set 20, 25 replace 60, 26 get 0 | 20
            KEY_TTL | 0 set 20, 1 delete 0, 2 get 0 | 18
            KEY_TTL | 0 set 20, 1 delete 0, 2 add 50, 3 get 0 | 49
            KEY_TTL | 0 get 0, 1 add 50, 2 incr 0 | 0
            OFF     | 0 get 0, 1 add 50, 2 incr 0 | 49
            ROW_TTL | 0 set 20, 5 get 0           | 0
            ROW_TTL | 0 set 20, 5 incr 0          | 15
            """)
    void theLastRequestStoresForSoLong(Fills fills, String rows, int ttl) {
        List<Request> requests = read(rows).fills(fills).requests();

        assertThat(requests.get(requests.size() - 1).ttlSeconds()).isEqualTo(ttl);
        assertThat(requests).noneMatch(request -> request.op() == Op.MODIFY);
    }

    @Test
    void keysStoredLongBeforeTheFirstTtlAreKnownInAFileAndInAPipe(@TempDir Path folder) throws IOException {
        String text =
                "0,k,1,9,0,set,0\n" + "1,other,1,9,0,get,0\n".repeat(10_000) + "2,k,1,9,0,cas,30\n7,k,1,9,0,get,0\n";
        for (Read read : List.of(Read.text(text), Read.files(Files.writeString(folder.resolve("t"), text)))) {
            assertThat(read.fills(Fills.KEY_TTL).briefs()).endsWith("7 get # 1+9 ttl 25");
        }
    }

    @Test
    void aRepeatKnowsTheWritesOfTheOneBefore(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("t"), "0,k,1,9,0,get,0\n4,k,1,9,0,set,10\n");

        assertThat(Read.files(file).repeat(2).fills(Fills.KEY_TTL).requests())
                .extracting(Request::ttlSeconds)
                .containsExactly(0, 10, 9, 10);
    }

    @Test
    void ttlsWithoutTimesGetANoticeUnlessARateIsGiven() {
        String text = "key,op,size,ttl\n1,set,9,60\n";

        assertThat(Read.text(text).outcome().notices())
                .singleElement()
                .asString()
                .contains("invented clock", "--rate");
        assertThat(Read.text(text).rate(50).outcome().notices()).isEmpty();
    }

    @Property(tries = 60, seed = "1")
    void aCacheThatLosesObjectsNeverHitsWhereOneThatKeepsThemMisses(@ForAll long seed, @ForAll boolean fills) {
        Random random = new Random(seed);
        List<String> ops = List.of("get", "get", "get", "set", "add", "cas", "incr", "delete");
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 600; i++) {
            text.append(i / 3 + "," + random.nextInt(5) + ",1," + random.nextInt(4) + ",0," + ops.get(random.nextInt(8))
                    + "," + random.nextInt(2) * random.nextInt(12) + "\n");
        }
        List<Request> requests = Read.text(text.toString())
                .fills(fills ? Fills.KEY_TTL : Fills.OFF)
                .requests();
        Map<Long, Long> keeper = new HashMap<>();
        Map<Long, Long> loser = new HashMap<>();
        for (Request request : requests) {
            loser.remove((long) random.nextInt(20));
            boolean kept = play(keeper, request, fills);
            boolean hit = play(loser, request, fills);

            assertThat(hit && !kept).isFalse();
        }
    }

    /** Tells whether the key was present. */
    private static boolean play(Map<Long, Long> expiries, Request request, boolean fills) {
        long second = request.timeNs() / RequestSink.SECOND_NS;
        boolean present = second < expiries.getOrDefault(request.id(), 0L);
        boolean stores = switch (request.op()) {
            case Op.GET -> !present && fills && request.valueBytes() > 0;
            case Op.ADD -> !present;
            case Op.REPLACE -> present;
            default -> request.op() == Op.SET;
        };
        if (stores) {
            expiries.put(request.id(), request.ttlSeconds() == 0 ? Long.MAX_VALUE : second + request.ttlSeconds());
        } else if (request.op() == Op.DELETE) {
            expiries.remove(request.id());
        }
        return present;
    }
}
