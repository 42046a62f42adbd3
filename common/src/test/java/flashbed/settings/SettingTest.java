package flashbed.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.device.Geometry;
import flashbed.device.internal.SsdSettings;
import flashbed.settings.internal.RunSettings;
import flashbed.settings.internal.Values;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingTest {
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
        assertThat(SsdSettings.FLASH.parse(text)).isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"256M", "256 megabytes", "-1GiB", "", "MiB", "1e999999999", "0.5", "99999999999TiB", "NaN"})
    void anythingElseIsAnErrorThatNamesTheSettingAndTheUnits(String text) {
        assertThatThrownBy(() -> SsdSettings.FLASH.parse(text))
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
        assertThatThrownBy(() -> SsdSettings.SSD.parse("openchannel"))
                .hasMessageContaining("did you mean open-channel?");
    }

    @Test
    void aShareOverOneIsNotTakenForAPercentage() {
        assertThat(SsdSettings.FTL_SPARE.parse("7%")).isEqualTo(0.07);
        assertThatThrownBy(() -> SsdSettings.FTL_SPARE.parse("7")).hasMessageContaining("such as 10%");
    }

    @ParameterizedTest
    @CsvSource({"16MiB, 4, 2, 131072", "256MiB, 4, 2, 262144", "1500MiB, 4, 2, 1048576", "16GiB, 8, 8, 8388608"})
    void theDefaultGeometryFollowsTheSmallestFlashOfTheComparison(String smallest, int channels, int luns, int block) {
        var settings = new RunSettings(Map.of("flash", "64GiB"), Map.of("flash", List.of("64GiB", smallest)));

        assertThat(SsdSettings.geometry(settings, 8))
                .isEqualTo(new Geometry(channels, luns, (int) ((64L << 30) / block / channels / luns), block, 4096));
    }
}
