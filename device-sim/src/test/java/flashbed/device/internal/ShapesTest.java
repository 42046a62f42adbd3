package flashbed.device.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.device.Geometry;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapesTest {
    @ParameterizedTest
    @CsvSource({
        "open-channel, 12MiB, 8, 128",
        "zns, 12MiB, 8, 128",
        "ftl, 30MiB, 8, 128",
        "ftl, 29MiB, 8, 64",
        "ftl, 12MiB, 8, 32",
        "ftl, 256MiB, 8, 256",
        "fdp, 256MiB, 8, 256",
        "open-channel, 1500MiB, 8, 1024",
        "ftl, 16GiB, 64, 8192"
    })
    void blocksFollowTheFlashAndAreHalvedOnlyWhereTheUsualOnesCannotWork(
            String ssd, String flash, int luns, int blockKiB) {
        Geometry geometry = new Drive("--ssd " + ssd + " --flash " + flash).geometry;

        assertThat(geometry.luns()).isEqualTo(luns);
        assertThat(geometry.blockBytes()).isEqualTo(blockKiB << 10);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ftl",
                "ftl --ftl-unit superblock",
                "ftl --ftl-streams sepbit",
                "fdp",
                "fdp --fdp-isolation persistent",
                "ftl --bad-blocks 5%",
                "fdp --bad-blocks 5%"
            })
    void everyFtlWorksByDefaultOnFlashOfAnySize(String ssd) {
        for (long bytes = 10 << 20; bytes < 40L << 30; bytes += bytes / 7) {
            assertThat((double) new Drive("--flash " + bytes + " --ssd " + ssd)
                                    .ftl()
                                    .usableBytes()
                            / (double) bytes)
                    .isBetween(0.7, 0.9);
        }
    }

    @Test
    void aCacheThatNeedsManyBlocksGetsSmallerOnes() {
        var shapes = new Shapes(new RunSettings(Map.of("flash", "12MiB")));

        assertThat(shapes.withBlocks(96).blockBytes()).isEqualTo(128 << 10);
        assertThat(shapes.withBlocks(97).blockBytes()).isEqualTo(64 << 10);
    }

    @ParameterizedTest
    @CsvSource({
        "--ssd ftl --flash 12MiB --block-size 128KiB, --ftl-spare 25%",
        "--ssd ftl --flash 1GiB --ftl-spare 1%, --ftl-spare 2.35%",
        "--ssd fdp --flash 64MiB --block-size 128KiB, fewer --fdp-handles"
    })
    void whatTheUserChoseIsRefusedWithARemedyRatherThanMadeToFit(String flags, String remedy) {
        assertThatThrownBy(() -> new Drive(flags).ftl())
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(remedy);
    }
}
