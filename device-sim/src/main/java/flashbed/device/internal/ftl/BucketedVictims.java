package flashbed.device.internal.ftl;

/**
 * A list of blocks for each count of valid pages, in the order of their last change. The best victim, by emptiness or
 * by cost and benefit, is then at the head of some list.
 */
final class BucketedVictims implements Victims {
    private final int[] validPages;
    private final int pagesPerBlock;
    private final boolean weighsAge;
    // Circular lists. The blocks come first, then a head for each count.
    private final int[] next;
    private final int[] previous;
    private final long[] changedAt;

    BucketedVictims(int[] validPages, int pagesPerBlock, boolean weighsAge) {
        this.validPages = validPages;
        this.pagesPerBlock = pagesPerBlock;
        this.weighsAge = weighsAge;
        this.next = new int[validPages.length + pagesPerBlock + 1];
        this.previous = new int[next.length];
        this.changedAt = new long[validPages.length];
        for (int head = validPages.length; head < next.length; head++) {
            next[head] = head;
            previous[head] = head;
        }
    }

    @Override
    public void add(int block, long time) {
        int head = validPages.length + validPages[block];
        previous[block] = previous[head];
        next[block] = head;
        next[previous[head]] = block;
        previous[head] = block;
        changedAt[block] = time;
    }

    @Override
    public void invalidated(int block, long time) {
        remove(block);
        add(block, time);
    }

    @Override
    public void remove(int block) {
        next[previous[block]] = next[block];
        previous[next[block]] = previous[block];
    }

    @Override
    public int pick(long time) {
        int best = -1;
        double bestScore = -1;
        for (int valid = 0; valid <= pagesPerBlock; valid++) {
            int block = next[validPages.length + valid];
            if (block >= validPages.length) {
                continue;
            }
            if (!weighsAge || valid == 0) {
                return block;
            }
            // Each valid page is read and programmed once.
            double score = (time - changedAt[block] + 1.0) * (pagesPerBlock - valid) / (2 * valid);
            if (score > bestScore) {
                bestScore = score;
                best = block;
            }
        }
        return best;
    }
}
