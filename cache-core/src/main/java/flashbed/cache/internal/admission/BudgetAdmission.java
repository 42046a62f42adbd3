package flashbed.cache.internal.admission;

import flashbed.cache.policy.AdmissionPolicy;
import flashbed.cache.spi.Flash;
import flashbed.settings.SettingException;
import flashbed.settings.Settings;
import java.util.SplittableRandom;

/**
 * Admits at random, with a probability that is steered so that NAND writes keep to {@code --write-budget}.
 *
 * <p>It steers by the total since the start, not by the present rate: endurance is spent over a lifetime, so a burst may
 * use what a lull has saved. And it watches real NAND writes, so it needs no estimate of write amplification.
 */
public final class BudgetAdmission implements AdmissionPolicy {
    private static final int OFFERS_PER_STEP = 32;
    private static final double LARGEST_STEP = 0.25;
    private static final double LEAST_PROBABILITY = 1e-7;
    /** Running ahead of the budget by this share of it, or by one write unit if more, divides the aim by e. */
    private static final double SLACK = 0.005;

    @Override
    public String name() {
        return "budget";
    }

    @Override
    public String summary() {
        return "Admits with a probability that is steered to keep NAND writes at --write-budget.";
    }

    @Override
    public Filter open(Settings settings, Flash flash) {
        double bytesPerSecond = flash.writeBudget();
        if (Double.isInfinite(bytesPerSecond)) {
            throw new SettingException("--write-budget RATE is needed by --admission budget, such as 3dwpd or 60MB/s");
        }
        SplittableRandom random = RandomAdmission.generator(settings);
        return new Filter() {
            private double probability = 1;
            private double offeredBytes = 1;
            private long offers;

            @Override
            public boolean admits(long id, int size, boolean hitInDram) {
                offeredBytes += size;
                if (++offers % OFFERS_PER_STEP == 0) {
                    double allowed = bytesPerSecond * (double) flash.nowNs() / 1e9;
                    double saved = allowed - (double) flash.nandWriteBytes();
                    double slack = Math.max(flash.writeUnitBytes(), SLACK * allowed);
                    double aim = allowed / offeredBytes * StrictMath.exp(Math.min(50, saved / slack));
                    double limited =
                            Math.max(probability * (1 - LARGEST_STEP), Math.min(probability * (1 + LARGEST_STEP), aim));
                    probability = Math.max(LEAST_PROBABILITY, Math.min(1, limited));
                }
                return random.nextDouble() < probability;
            }
        };
    }
}
