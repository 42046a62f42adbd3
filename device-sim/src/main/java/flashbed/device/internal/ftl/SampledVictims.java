package flashbed.device.internal.ftl;

import java.util.SplittableRandom;

/** Picks the emptiest of a few blocks drawn at random. */
final class SampledVictims implements Victims {
    private final int[] validPages;
    private final int draws;
    private final SplittableRandom random;
    private final int[] blocks;
    private final int[] positions;
    private int size;

    SampledVictims(int[] validPages, int draws, SplittableRandom random) {
        this.validPages = validPages;
        this.draws = draws;
        this.random = random;
        this.blocks = new int[validPages.length];
        this.positions = new int[validPages.length];
    }

    @Override
    public void add(int block, long time) {
        positions[block] = size;
        blocks[size++] = block;
    }

    @Override
    public void remove(int block) {
        int last = blocks[--size];
        blocks[positions[block]] = last;
        positions[last] = positions[block];
    }

    @Override
    public int pick(long time) {
        int best = blocks[random.nextInt(size)];
        for (int i = 1; i < draws; i++) {
            int block = blocks[random.nextInt(size)];
            if (validPages[block] < validPages[best]) {
                best = block;
            }
        }
        return best;
    }
}
