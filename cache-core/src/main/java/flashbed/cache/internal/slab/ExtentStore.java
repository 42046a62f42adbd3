package flashbed.cache.internal.slab;

import flashbed.device.Completion;
import flashbed.device.internal.collect.IndexedHeap;
import flashbed.device.internal.ftl.ConventionalSsd;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Slabs on a conventional SSD, each a run of logical pages, reused in the order in which they were freed. Freeing one
 * costs nothing; without TRIM the FTL goes on copying its pages until they are written again.
 */
final class ExtentStore implements SlabStore {
    private final ConventionalSsd ssd;
    private final int firstPage;
    private final int pagesPerSlab;
    private final boolean trims;
    private final IndexedHeap free = new IndexedHeap();
    private long freed;
    private int places;

    ExtentStore(ConventionalSsd ssd, int firstPage, int places, int pagesPerSlab, boolean trims) {
        this.ssd = ssd;
        this.firstPage = firstPage;
        this.places = places;
        this.pagesPerSlab = pagesPerSlab;
        this.trims = trims;
        for (int place = 0; place < places; place++) {
            free.put(place, freed++);
        }
    }

    @Override
    public int take(int preferred) {
        return free.poll();
    }

    @Override
    public boolean write(int place, @Nullable ByteBuffer slab, Completion completion, int token) {
        return ssd.write(pageOf(place), pagesPerSlab, slab, completion, token);
    }

    @Override
    public long read(int place, int page, int pages, @Nullable ByteBuffer target) {
        return ssd.read(pageOf(place) + page, pages, target);
    }

    @Override
    public void fetch(int place, int page, int pages, @Nullable ByteBuffer target, Completion completion, int token) {
        if (!ssd.fetch(pageOf(place) + page, pages, target, completion, token)) {
            throw new IllegalStateException("Slab " + place + " was never written");
        }
    }

    @Override
    public void erase(int place, EraseListener listener) {
        boolean usable = !ssd.mustShrink();
        if (usable) {
            if (trims) {
                ssd.trim(pageOf(place), pagesPerSlab);
            }
            free.put(place, freed++);
        } else {
            ssd.retire(pageOf(place), pagesPerSlab);
            places--;
        }
        listener.erased(place, usable);
    }

    private int pageOf(int place) {
        return firstPage + place * pagesPerSlab;
    }

    @Override
    public int slabBytes() {
        return pagesPerSlab * ssd.pageBytes();
    }

    @Override
    public int pageBytes() {
        return ssd.pageBytes();
    }

    @Override
    public int places() {
        return places;
    }

    @Override
    public int erased() {
        return free.size();
    }

    @Override
    public int erasing() {
        return 0;
    }

    @Override
    public int wear(int place) {
        return 0;
    }

    @Override
    public void resume(int place) {
        free.remove(place);
    }

    /** Places that were retired are taken for free, and retired again as they are next erased. */
    @Override
    public void resumed() {}
}
