package flashbed.trace.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.trace.internal.Dialect;
import flashbed.trace.internal.Read;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Layouts that no format has, and files that other programs have changed. */
class DialectTest {
    private static Read lines(String rows) {
        return Read.text(rows.replace('~', '\n'));
    }

    @Test
    void aLengthMayCountSectorsAndLooksOddIfThatIsNotSaid() {
        assertThat(lines("8 24 W~16 8 R").columns("sector=1,sectors=2,op=3").ids())
                .containsExactly(1, 2, 3, 2);
        assertThat(lines("8 24 W~16 8 R")
                        .columns("sector=1,size=2,op=3")
                        .outcome()
                        .notices())
                .singleElement()
                .asString()
                .contains("all under 512 bytes", "role sectors");
    }

    @Test
    void operationsMayHaveCodesAndAreRefusedAtOnceWithoutThem() {
        String rows = "5,7~6,2~5,flush~6,get";

        assertThat(lines(rows)
                        .columns("key=1,op=2")
                        .setting(Dialect.OP_CODES, "7=set, 2=delete,FLUSH=skip")
                        .objectBytes(1)
                        .briefs())
                .containsExactly("0 set 5 0+1", "0.0001 delete 6 0+1", "0.0002 get 6 0+1");
        assertThatThrownBy(lines("0,512,1~8,512,0").columns("sector=1,size=2,op=3")::traits)
                .hasMessageContainingAll("line 1", "found '1'", "--op-codes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "0=fetch", "0=get,0=set", "0=get=set", "0=get,"})
    void badCodesAreRefused(String codes) {
        assertThatThrownBy(() -> Dialect.checkOpCodes(codes)).hasMessageContaining("such as 0=set,1=get");
    }

    @Test
    void theDelimiterAndTheTimeUnitMayBeGiven() {
        assertThat(lines("100:1:9~350:2:9")
                        .setting(Dialect.DELIMITER, "colon")
                        .setting(Dialect.TIME_UNIT, "ms")
                        .briefs())
                .containsExactly("0 get 1 0+9", "0.25 get 2 0+9");
    }

    @Test
    void aKeyMayTakeUpSeveralColumns() {
        assertThat(lines("1,2~2,1~1,3~1,2").columns("key=1+2").census().keys()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '/',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {
                "0\troom 1\t50~1\troom 2\t50/time=1,key=2,size=3",
                "0,room 1 2 3 a,50~1,room 1 2 4 a,50/time=1,key=2,size=3",
                "0\ta,1,2,3,b\t50~1\ta,1,2,4,b\t50/time=1,key=2,size=3",
                "room 1\t50~room 2\t50/key=1,size=2",
                "size,key~50,room 1~50,room 2/key=key,size=size",
                "0 7\t50~1 8\t50/time=1,key=2,size=3",
                "0 a,1,b 50~1 a,2,b 50/time=1,key=2,size=3"
            })
    void numbersInAKeyDoNotDecideTheDelimiter(String rows, String columns) {
        assertThat(lines(rows).columns(columns).census().uniqueBytes()).isEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-05-06 07:00:02+00",
                "2024-05-06 09:00:02+0200",
                "2024-05-06 01:30:02.0 -05:30",
                "2024/5/6 7:00:02",
                "2024-05-06 07:00:02 UTC"
            })
    void aDateMayBeSpelledAsDatabasesDo(String date) {
        assertThat(lines("time,key~2024-05-06T07:00:00Z,1~" + date + ",2").timesNs())
                .containsExactly(0, 2_000_000_000);
    }

    @Test
    void serialDatesGetANoticeWhoseRemedyReadsThem() {
        String rows = "time,key,size~45000.2500115741,1,9~45000.2506944444,2,9";

        assertThat(lines(rows).outcome().notices())
                .singleElement()
                .asString()
                .contains("serial dates", "--time-unit d");
        assertThat(lines(rows).setting(Dialect.TIME_UNIT, "d").timesNs()).containsExactly(0, 59_000_000_000L);
        assertThat(lines("time,key,size~45000.250011931,1,9~45000.250694001,2,9")
                        .outcome()
                        .notices())
                .isEmpty();
    }

    @Test
    void unixSecondsWhereAFormatHasMicrosecondsGetANotice() {
        assertThat(lines("0,W,0,512,1600000000~0,R,0,512,1600000009").outcome().notices())
                .singleElement()
                .asString()
                .contains("--time-unit s");
    }

    @Test
    void codesAndUnknownSizesMayBeSavedWithAPoint() {
        assertThat(lines("1538400000.0,8.0,8.0,1.0,0.0").briefs()).containsExactly("0 set 1 0+4096");
        assertThat(lines("key,size,ttl~1,-1.0,-1").briefs()).containsExactly("0 get 1 0+0");
    }

    @Test
    void aNumberedVolumeThatIsNoNumberIsABadRow() {
        assertThat(lines("0,W,0,512,5~n/a,R,0,512,6~0,R,0,512,7").error()).contains("line 2: expected a whole number");
    }

    @Test
    void keysThatASpreadsheetRoundedGetANotice() {
        assertThat(lines("key,size~17,9~9.87654E+17,9").outcome().notices())
                .singleElement()
                .asString()
                .contains("rounded by a spreadsheet");
    }

    @ParameterizedTest
    @ValueSource(strings = {"id,cache_key", "id,url", "id,object_id"})
    void aRowNumberIsNotTheKey(String header) {
        assertThat(lines(header + "~1,a~2,b~3,a").census().keys()).isEqualTo(2);
    }

    @Test
    void aRowNumberThatHasNoRivalGetsANotice() {
        String rows =
                IntStream.range(0, 20).mapToObj(i -> "~" + i + ",p" + i % 3).collect(Collectors.joining());

        assertThat(lines("id,page" + rows).outcome().notices()).anyMatch(notice -> notice.contains("row number"));
    }
}
