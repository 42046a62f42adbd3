package flashbed.report.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.report.internal.data.Estimate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ScaleTest {
    @Property(seed = "1", tries = 2000)
    void coversTheDataWithAFewTicksThatReadDifferently(
            @ForAll Unit unit,
            @ForAll @DoubleRange(min = -6, max = 13) double exponent,
            @ForAll @DoubleRange(min = -9, max = 5) double spread,
            @ForAll boolean log) {
        double low = Math.pow(10, exponent);
        double high = low * (1 + Math.pow(10, spread));
        Scale scale = Scale.over("y", unit, low, high, log);
        assertThat(scale.place(low)).isBetween(-1e-6, 1 + 1e-6);
        assertThat(scale.place(high)).isBetween(-1e-6, 1 + 1e-6);
        List<Scale.Tick> ticks = scale.ticks();
        assertThat(ticks).hasSizeBetween(2, 8).extracting(Scale.Tick::label).doesNotHaveDuplicates();
        assertThat(ticks).extracting(Scale.Tick::value).isSorted().allMatch(scale::covers);
    }

    @Test
    void writesSizesInTheirUnit() {
        Scale linear = Scale.over("NAND writes", Unit.of("nand_write_bytes"), 0, 3L << 30, false);
        assertThat(linear.title()).isEqualTo("NAND writes (GiB)");
        assertThat(linear.ticks()).contains(new Scale.Tick(1 << 30, "1.0"));
        assertThat(Scale.at("Flash", Unit.of("flash"), new double[] {2.68e8, 5.37e8, 1.07e9}, true)
                        .ticks())
                .extracting(Scale.Tick::label)
                .containsExactly("256 MiB", "512 MiB", "1 GiB");
    }

    @Test
    void thinningKeepsPeaksTroughsAndGaps() {
        double[] values = new Random(1).doubles(100_000).toArray();
        values[12_345] = 9;
        values[54_321] = -9;
        values[77_777] = Double.NaN;
        List<Series.Point> points = IntStream.range(0, values.length)
                .mapToObj(i -> new Series.Point(i, new Estimate(values[i], 0)))
                .toList();
        assertThat(new Series("", new Look(0), points).thinned(100).points())
                .hasSizeLessThan(510)
                .extracting(Series.Point::x)
                .isSorted()
                .contains(0.0, 12_345.0, 54_321.0, 77_777.0, 99_999.0);
    }
}
