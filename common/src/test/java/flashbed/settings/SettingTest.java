package flashbed.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.settings.internal.Values;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingTest {
    private enum Kind {
        OPEN_CHANNEL,
        FTL
    }

    private static final Setting<Long> FLASH = Setting.size("flash", "");
    private static final Setting<Kind> SSD = Setting.choice("ssd", "", Kind.class);
    private static final Setting<Double> FTL_SPARE = Setting.share("ftl-spare", "");

    @ParameterizedTest
    @CsvSource({
        "256MiB, 268435456",
        "256mib, 268435456",
        "256MB, 256000000",
        "1.5 GiB, 1610612736",
        "4096, 4096",
        "2tb, 2000000000000",
        "0, 0"
    })
    void sizesTakeBinaryAndDecimalUnitsInAnyCase(String text, long bytes) {
        assertThat(FLASH.parse(text)).isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"256M", "256 megabytes", "-1GiB", "", "MiB", "1e999999999", "0.5", "99999999999TiB", "NaN"})
    void anythingElseIsAnErrorThatNamesTheSettingAndTheUnits(String text) {
        assertThatThrownBy(() -> FLASH.parse(text))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("--flash")
                .hasMessageContaining("GiB");
    }

    @Property(tries = 300, seed = "1")
    void aPrintedSizeReadsBackAsAtLeastItself(@ForAll @LongRange(min = 1, max = 1L << 49) long bytes) {
        assertThat(Values.parseSize(Values.size(bytes))).isBetween(bytes, bytes + bytes / 500);
    }

    @Test
    void aMisspeltChoiceSuggestsTheNearest() {
        assertThatThrownBy(() -> SSD.parse("openchannel")).hasMessageContaining("did you mean open-channel?");
    }

    @Test
    void aShareOverOneIsNotTakenForAPercentage() {
        assertThat(FTL_SPARE.parse("7%")).isEqualTo(0.07);
        assertThatThrownBy(() -> FTL_SPARE.parse("7")).hasMessageContaining("such as 10%");
    }
}
