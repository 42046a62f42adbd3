package flashbed.device.internal.nand;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.BitSet;
import java.util.SplittableRandom;

/** How often each block has been erased, and which blocks are bad. */
public final class Wear {
    private final int ratedCycles;
    private final int[] erases;
    private final int[] limits;
    private final BitSet bad = new BitSet();
    private int badBlocks;
    private long condemnations;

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
            limits[block] = Math.max(1, ratedCycles - (int) (ratedCycles * spread * random.nextDouble()));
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

    /** Makes the block's next erase its last. */
    void condemn(int block) {
        limits[block] = 0;
        condemnations++;
    }

    /** Whether a program or erase of the block has failed. */
    public boolean isCondemned(int block) {
        return limits[block] == 0;
    }

    /** Rises with every such failure. */
    public long condemnations() {
        return condemnations;
    }

    void save(int block, DataOutput out) throws IOException {
        out.writeInt(erases[block]);
        out.writeBoolean(isBad(block));
        out.writeBoolean(isCondemned(block));
    }

    void load(int block, DataInput in) throws IOException {
        erases[block] = in.readInt();
        badBlocks -= isBad(block) ? 1 : 0;
        bad.clear(block);
        if (in.readBoolean()) {
            retire(block);
        }
        if (in.readBoolean()) {
            condemn(block);
        }
    }

    /** Takes the block out of use, as after a failed erase. */
    public void retire(int block) {
        if (!bad.get(block)) {
            bad.set(block);
            badBlocks++;
        }
    }
}
