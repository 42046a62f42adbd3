package flashbed.device.internal.nand;

import java.util.BitSet;
import java.util.SplittableRandom;

/** How often each block has been erased, and which blocks are bad. */
public final class Wear {
    private final int ratedCycles;
    private final int[] erases;
    private final int[] limits;
    private final BitSet bad = new BitSet();
    private int badBlocks;

    /**
     * @param spread each block wears out at a point drawn evenly from this share of cycles below the rating
     * @param factoryBad how many blocks, chosen at random, are bad from the start
     */
    public Wear(int blocks, int ratedCycles, double spread, int factoryBad, long seed) {
        this.ratedCycles = ratedCycles;
        this.erases = new int[blocks];
        this.limits = new int[blocks];
        var random = new SplittableRandom(seed);
        for (int block = 0; block < blocks; block++) {
            limits[block] = ratedCycles - (int) (ratedCycles * spread * random.nextDouble());
            if (random.nextInt(blocks - block) < factoryBad - badBlocks) {
                retire(block);
            }
        }
    }

    public int ratedCycles() {
        return ratedCycles;
    }

    public int erases(int block) {
        return erases[block];
    }

    public boolean isBad(int block) {
        return bad.get(block);
    }

    public int badBlocks() {
        return badBlocks;
    }

    public int goodBlocks() {
        return erases.length - badBlocks;
    }

    void countErase(int block) {
        if (++erases[block] >= limits[block]) {
            retire(block);
        }
    }

    void retire(int block) {
        if (!bad.get(block)) {
            bad.set(block);
            badBlocks++;
        }
    }
}
