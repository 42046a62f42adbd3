package flashbed.device.internal.faces;

import flashbed.common.internal.collect.IndexedHeap;
import flashbed.device.Completion;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.ftl.ConventionalSsd;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Segments that are runs of logical pages, reused in the order in which they were freed. Freeing one costs nothing;
 * without TRIM the FTL goes on copying its pages until they are written again.
 */
final class ExtentSegments extends SegmentFace {
    private final ConventionalSsd ftl;
    private final int firstPage;
    private final int firstHandle;
    private final boolean trims;
    private final IndexedHeap free = new IndexedHeap();
    private final int[] handles;
    /** How often each segment has been freed. */
    private final int[] lives;

    private long freed;
    private int usable;

    ExtentSegments(Port port, ConventionalSsd ftl, int firstPage, int count, int pagesPerSegment, int firstHandle) {
        super(port, count, pagesPerSegment);
        this.ftl = ftl;
        this.firstPage = firstPage;
        this.firstHandle = firstHandle;
        this.trims = port.settings.get(SsdSettings.TRIM);
        this.handles = new int[count];
        this.lives = new int[count];
        this.usable = count;
        for (int segment = 0; segment < count; segment++) {
            free.put(segment, freed++);
        }
    }

    @Override
    public int take(int stream, int preferred) {
        checkTake(stream);
        int segment = free.first();
        resume(segment, stream, 0);
        return segment;
    }

    /** After a restart, segments that were retired are taken for free, and retired again as they are next erased. */
    @Override
    public void resume(int segment, int stream, int pages) {
        free.remove(segment);
        handles[segment] = (int) Math.min((long) firstHandle + stream, ftl.handles() - 1);
        hold(segment, pages);
    }

    @Override
    public boolean awaitWriteRoom() {
        return ftl.awaitWriteRoom();
    }

    @Override
    public boolean append(int segment, int pages, @Nullable ByteBuffer source, Completion completion, int token) {
        return ftl.write(pageOf(segment) + advance(segment, pages), pages, handles[segment], source, completion, token);
    }

    @Override
    public long read(int segment, int page, int pages, @Nullable ByteBuffer target) {
        checkRead(segment, page, pages);
        int life = lives[segment];
        if (awaitReadRoom() && life != lives[segment]) {
            return FAILED;
        }
        long endNs = queueRead(ftl.read(pageOf(segment) + page, pages, target));
        return life == lives[segment] ? endNs : FAILED;
    }

    @Override
    public boolean fetch(
            int segment, int page, int pages, @Nullable ByteBuffer target, Completion completion, int token) {
        checkRead(segment, page, pages);
        return ftl.fetch(pageOf(segment) + page, pages, target, completion, token);
    }

    @Override
    public void erase(int segment, EraseListener listener) {
        boolean kept = reset(segment);
        if (kept) {
            release(segment);
            free.put(segment, freed++);
        }
        listener.erased(segment, kept);
    }

    @Override
    public boolean reset(int segment) {
        release(segment);
        lives[segment]++;
        if (ftl.mustShrink()) {
            ftl.retire(pageOf(segment), pagesPerSegment);
            usable--;
            return false;
        }
        if (trims) {
            ftl.trim(pageOf(segment), pagesPerSegment);
        }
        hold(segment, 0);
        return true;
    }

    private int pageOf(int segment) {
        return firstPage + segment * pagesPerSegment;
    }

    @Override
    public int usable() {
        return usable;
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
    public int erases(int segment) {
        return 0;
    }

    @Override
    public int wearGap() {
        return 0;
    }
}
