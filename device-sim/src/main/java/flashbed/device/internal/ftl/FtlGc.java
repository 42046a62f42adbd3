package flashbed.device.internal.ftl;

import java.util.SplittableRandom;

/** How a LUN picks the block to collect. */
public enum FtlGc {
    /** The block with the fewest valid pages. */
    GREEDY,
    /** The block that was filled first. */
    FIFO,
    RANDOM,
    /** The best age × invalid share ÷ cost of copying (Kawaguchi et al., USENIX 1995). */
    COST_BENEFIT,
    /** The emptiest of a few random blocks (Van Houdt, SIGMETRICS 2013). */
    D_CHOICES;

    boolean isRandom() {
        return this == RANDOM || this == D_CHOICES;
    }

    /** @param validPages the count for each block of the LUN, which the caller keeps up to date */
    Victims victims(int[] validPages, int pagesPerBlock, int choices, SplittableRandom random) {
        return switch (this) {
            case GREEDY -> new BucketedVictims(validPages, pagesPerBlock, false);
            case COST_BENEFIT -> new BucketedVictims(validPages, pagesPerBlock, true);
            case FIFO -> new OldestVictims();
            case RANDOM -> new SampledVictims(validPages, 1, random);
            case D_CHOICES -> new SampledVictims(validPages, choices, random);
        };
    }
}
