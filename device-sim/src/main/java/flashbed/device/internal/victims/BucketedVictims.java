package flashbed.device.internal.victims;

import flashbed.device.FtlGcPolicy;

/**
 * A list of units for each count of valid pages, in the order of their last change. The best victim, by emptiness or
 * by cost and benefit, is then at the head of some list.
 */
final class BucketedVictims implements FtlGcPolicy.Victims {
    private final FtlGcPolicy.Units units;
    private final int count;
    private final int pagesPerUnit;
    private final boolean weighsAge;
    // Circular lists. The units come first, then a head for each count.
    private final int[] next;
    private final int[] previous;
    private final long[] changedAt;

    BucketedVictims(FtlGcPolicy.Units units, boolean weighsAge) {
        this.units = units;
        this.count = units.count();
        this.pagesPerUnit = units.pagesPerUnit();
        this.weighsAge = weighsAge;
        this.next = new int[count + pagesPerUnit + 1];
        this.previous = new int[next.length];
        this.changedAt = new long[count];
        for (int head = count; head < next.length; head++) {
            next[head] = head;
            previous[head] = head;
        }
    }

    @Override
    public void add(int unit, long time) {
        int head = count + units.validPages(unit);
        previous[unit] = previous[head];
        next[unit] = head;
        next[previous[head]] = unit;
        previous[head] = unit;
        changedAt[unit] = time;
    }

    @Override
    public void invalidated(int unit, long time) {
        remove(unit);
        add(unit, time);
    }

    @Override
    public void remove(int unit) {
        next[previous[unit]] = next[unit];
        previous[next[unit]] = previous[unit];
    }

    @Override
    public int pick(long time) {
        int best = -1;
        double bestScore = -1;
        for (int valid = 0; valid <= units.pagesPerUnit(); valid++) {
            int unit = next[count + valid];
            if (unit >= count) {
                continue;
            }
            if (!weighsAge || valid == 0) {
                return unit;
            }
            // Each valid page is read and programmed once.
            double score = (time - changedAt[unit] + 1.0) * (pagesPerUnit - valid) / (2 * valid);
            if (score > bestScore) {
                bestScore = score;
                best = unit;
            }
        }
        return best;
    }
}
