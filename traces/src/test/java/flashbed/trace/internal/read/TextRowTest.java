package flashbed.trace.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.trace.RequestSink;
import flashbed.trace.TraceException;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.BigRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class TextRowTest {
    private static TextRow row(String line) {
        byte[] bytes = line.getBytes(UTF_8);
        return TextRow.of(bytes, 0, bytes.length, (byte) ',');
    }

    @Property(seed = "1")
    void aDecimalKeyOf64BitsIsItsOwnId(@ForAll long id) {
        assertThat(row(Long.toUnsignedString(id)).id(0)).isEqualTo(id);
        assertThat(row("0" + Long.toUnsignedString(id)).id(0)).isNotEqualTo(id);
    }

    @Property(seed = "2")
    void aLargerOneDoesNotWrapRound(
            @ForAll @BigRange(min = "18446744073709551616", max = "999999999999999999999") BigInteger key) {
        assertThat(row(key.toString()).id(0)).isNotEqualTo(key.longValue());
    }

    @Property(seed = "3", tries = 5000)
    void numbersAgreeWithTheJdk(
            @ForAll @NumericChars @Chars({'/', ':', 'x', '-'}) @StringLength(min = 1, max = 19) String text) {
        if (text.matches("\\d+") && new BigInteger(text).bitLength() < 64) {
            assertThat(row("1," + text + ",1").number(1)).isEqualTo(Long.parseLong(text));
        } else {
            assertThatThrownBy(() -> row("1," + text + ",1").number(1)).isInstanceOf(TraceException.class);
        }
    }

    @Property(seed = "4")
    void quotedFieldsComeBackAsTheyWere(
            @ForAll @Size(min = 1, max = 70)
                    List<@Chars({'a', ',', '"', '!', '#', 'é', ';'}) @StringLength(min = 1, max = 9) String> fields) {
        String line = fields.stream()
                .map(field -> field.matches("[a!é;]+") ? field : '"' + field.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(","));

        assertThat(row(line).texts()).isEqualTo(fields);
    }

    @Test
    void aWholeNumberMayHaveOnlyZerosAfterItsPoint() {
        assertThat(row("100.00").number(0)).isEqualTo(100);
        assertThatThrownBy(() -> row("100.5").number(0)).hasMessageContaining("column 1, found '100.5'");
    }

    @Test
    void anExponentIsReadUnlessItHidesLostDigits() {
        assertThat(row("1e+05").number(0)).isEqualTo(100_000);
        assertThat(row("1.28166372000000001E+17").number(0)).isEqualTo(128_166_372_000_000_001L);
        assertThat(row("2.5e-05").timeNs(0, RequestSink.SECOND_NS)).isEqualTo(25_000);
        for (String text : List.of("1.28166E+17", "1.5e0", "9e99", "-1e1")) {
            assertThatThrownBy(() -> row(text).number(0)).as(text).isInstanceOf(TraceException.class);
        }
    }

    @Test
    void aTimeKeepsEveryNanosecond() {
        assertThat(row("1700000000.1234567891").timeNs(0, RequestSink.SECOND_NS))
                .isEqualTo(1_700_000_000_123_456_789L);
    }
}
