package flashbed.device.internal.ftl;

import flashbed.device.internal.collect.IndexedHeap;

/** Blocks in the order in which they were filled. */
final class OldestVictims implements Victims {
    private final IndexedHeap byAge = new IndexedHeap();

    @Override
    public void add(int block, long time) {
        byAge.put(block, time);
    }

    @Override
    public void remove(int block) {
        byAge.remove(block);
    }

    @Override
    public int pick(long time) {
        return byAge.first();
    }
}
