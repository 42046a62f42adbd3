package flashbed.cache.internal.winnow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastTest {
    private static final double FOREVER = Double.POSITIVE_INFINITY;

    private final Forecast forecast = new Forecast();
    private final History history = new History(1 << 14, forecast, Part.NOTHING);

    /** Each of the keys is read and written at random, at these rates a tick. */
    private void poisson(int keys, double readRate, double writeRate) {
        var random = new SplittableRandom(1);
        for (int tick = 0; tick < 3000; tick++) {
            for (int i = 0; i < keys * readRate; i++) {
                history.read(random.nextInt(keys), true);
            }
            for (int i = 0; i < keys * writeRate; i++) {
                history.written(random.nextInt(keys), true);
            }
            history.tick();
        }
    }

    private double meanWorth(int keys, double ticksLeft) {
        double sum = 0;
        for (int key = 0; key < keys; key++) {
            sum += history.worth(key, ticksLeft);
        }
        return sum / keys;
    }

    @ParameterizedTest
    @CsvSource({"0.002, 100", "0.002, 400", "0.005, 100"})
    void keysThatAreReadAtRandomAreWorthTheirRateTimesTheHorizon(double rate, int horizon) {
        poisson(20_000, rate, 0);
        forecast.update(horizon, 1);
        assertThat(meanWorth(20_000, FOREVER)).isCloseTo(rate * horizon, withinPercentage(8));
        assertThat(meanWorth(20_000, 20)).as("20 ticks from expiry").isCloseTo(rate * 20, withinPercentage(8));
    }

    @Test
    void anObjectThatIsSoonOverwrittenIsWorthLittleMoreThanTheChanceThatAReadComesFirst() {
        poisson(20_000, 0.002, 0.018);
        forecast.update(1000, 1);
        // One in ten is read first, after 50 ticks on average; the others hold their places for all 1,000.
        assertThat(meanWorth(20_000, FOREVER)).isCloseTo(0.1 / (0.1 * 0.05 + 0.9), withinPercentage(10));
    }

    @Test
    void storingWhatHasJustMissedIsNoOverwrite() {
        poisson(20_000, 0.002, 0);
        forecast.update(100, 1);
        history.read(-1, false);
        double before = history.worth(-1, FOREVER);
        history.written(-1, false);
        assertThat(history.worth(-1, FOREVER)).isEqualTo(before);
        history.written(-1, true);
        assertThat(history.worth(-1, FOREVER)).isNotEqualTo(before);
    }

    @Test
    void anOldKeyIsForgottenRatherThanTakenForARecentOne() {
        history.read(1, false);
        for (int tick = 0; tick < 2 * Forecast.OLDEST + 1; tick++) {
            history.tick();
        }
        assertThat(history.read(1, false)).isGreaterThanOrEqualTo(Forecast.OLDEST);
    }
}
