package flashbed.cache.internal.slab;

import flashbed.device.Completion;
import flashbed.device.Geometry;
import flashbed.device.internal.collect.IndexedHeap;
import flashbed.device.internal.nand.OpenChannelSsd;
import flashbed.device.internal.nand.Wear;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Slabs on an open-channel SSD, one to an erase block. This is where channels are balanced and wear is spread. */
final class BlockStore implements SlabStore {
    private final OpenChannelSsd ssd;
    private final Geometry geometry;
    private final Wear wear;
    /** For each LUN, its erased blocks by wear. */
    private final IndexedHeap[] erasedBlocks;
    /** The blocks counted in {@link #erasing}. */
    private final BitSet returning = new BitSet();

    private final Completion onErased = this::erased;
    private EraseListener listener = (place, usable) -> {};
    private int places;
    private int erased;
    private int erasing;
    private int nextChannel;

    BlockStore(OpenChannelSsd ssd) {
        this.ssd = ssd;
        this.geometry = ssd.geometry();
        this.wear = ssd.wear();
        this.erasedBlocks = new IndexedHeap[geometry.luns()];
        takeStock();
    }

    private void takeStock() {
        var positions = new IndexedHeap.Positions();
        Arrays.setAll(erasedBlocks, lun -> new IndexedHeap(positions));
        places = wear.goodBlocks();
        erased = 0;
        for (int block = 0; block < geometry.blocks(); block++) {
            if (!wear.isBad(block) && ssd.writePointer(block) == 0) {
                addErased(block);
            }
        }
    }

    /** The block's write pointer says so already. */
    @Override
    public void resume(int place) {}

    @Override
    public void resumed() {
        takeStock();
    }

    /** Goes round the channels, skipping those with no erased block; takes the least-worn block of the idlest LUN. */
    @Override
    public int take(int preferred) {
        erased--;
        if (preferred >= 0 && erasedBlocks[geometry.lunOf(preferred)].contains(preferred)) {
            erasedBlocks[geometry.lunOf(preferred)].remove(preferred);
            return preferred;
        }
        for (int tried = 0; tried < geometry.channels(); tried++) {
            int lun = idlestLun(nextChannel);
            nextChannel = (nextChannel + 1) % geometry.channels();
            if (lun >= 0) {
                return erasedBlocks[lun].poll();
            }
        }
        throw new IllegalStateException("No block is erased");
    }

    private int idlestLun(int channel) {
        int best = -1;
        long bestRank = Long.MAX_VALUE;
        for (int i = 0; i < geometry.lunsPerChannel(); i++) {
            int lun = channel * geometry.lunsPerChannel() + i;
            // Among equally idle LUNs, the one with the most erased blocks, so that all fill evenly.
            long rank = ((long) ssd.queued(lun) << 32) - erasedBlocks[lun].size();
            if (!erasedBlocks[lun].isEmpty() && rank < bestRank) {
                best = lun;
                bestRank = rank;
            }
        }
        return best;
    }

    @Override
    public boolean write(int place, @Nullable ByteBuffer slab, Completion completion, int token) {
        ssd.program(place, 0, geometry.pagesPerBlock(), slab, completion, token);
        return true;
    }

    @Override
    public long read(int place, int page, int pages, @Nullable ByteBuffer target) {
        return ssd.read(place, page, pages, target);
    }

    @Override
    public void fetch(int place, int page, int pages, @Nullable ByteBuffer target, Completion completion, int token) {
        ssd.fetch(place, page, pages, target, completion, token);
    }

    @Override
    public void erase(int place, EraseListener whenErased) {
        listener = whenErased;
        ssd.erase(place, onErased, place);
        if (wear.isBad(place)) {
            places--;
        } else {
            erasing++;
            returning.set(place);
        }
    }

    private void erased(int block, boolean succeeded) {
        boolean usable = succeeded && returning.get(block);
        if (returning.get(block)) {
            returning.clear(block);
            erasing--;
            if (succeeded) {
                addErased(block);
            } else {
                places--;
                wear.retire(block);
            }
        }
        listener.erased(block, usable);
    }

    private void addErased(int block) {
        erasedBlocks[geometry.lunOf(block)].put(block, wear.erases(block));
        erased++;
    }

    @Override
    public int slabBytes() {
        return geometry.blockBytes();
    }

    @Override
    public int pageBytes() {
        return geometry.pageBytes();
    }

    @Override
    public int places() {
        return places;
    }

    @Override
    public int erased() {
        return erased;
    }

    @Override
    public int erasing() {
        return erasing;
    }

    @Override
    public int wear(int place) {
        return wear.erases(place);
    }
}
