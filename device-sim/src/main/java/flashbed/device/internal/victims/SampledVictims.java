package flashbed.device.internal.victims;

import flashbed.device.FtlGcPolicy;
import java.util.random.RandomGenerator;

/** Picks the emptiest of a few units drawn at random. */
final class SampledVictims implements FtlGcPolicy.Victims {
    private final FtlGcPolicy.Units units;
    private final int draws;
    private final RandomGenerator random;
    private final int[] full;
    private final int[] positions;
    private int size;

    SampledVictims(FtlGcPolicy.Units units, int draws) {
        this.units = units;
        this.draws = draws;
        this.random = units.random();
        this.full = new int[units.count()];
        this.positions = new int[units.count()];
    }

    @Override
    public void add(int unit, long time) {
        positions[unit] = size;
        full[size++] = unit;
    }

    @Override
    public void remove(int unit) {
        int last = full[--size];
        full[positions[unit]] = last;
        positions[last] = positions[unit];
    }

    @Override
    public int pick(long time) {
        int best = full[random.nextInt(size)];
        for (int i = 1; i < draws; i++) {
            int unit = full[random.nextInt(size)];
            if (units.validPages(unit) < units.validPages(best)) {
                best = unit;
            }
        }
        return best;
    }
}
