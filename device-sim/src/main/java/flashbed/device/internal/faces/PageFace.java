package flashbed.device.internal.faces;

import flashbed.device.Completion;
import flashbed.device.LogicalPages;
import flashbed.device.Segments;
import flashbed.device.internal.ftl.ConventionalSsd;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The FTL, behind the host's queues. */
public final class PageFace extends Face implements LogicalPages {
    private final ConventionalSsd ftl;
    private final int usualSegmentPages;

    public PageFace(Port port, ConventionalSsd ftl, int usualSegmentPages) {
        super(port);
        this.ftl = ftl;
        this.usualSegmentPages = usualSegmentPages;
    }

    @Override
    public int pages() {
        return ftl.usablePages();
    }

    @Override
    public int handles() {
        return ftl.handles();
    }

    @Override
    public boolean awaitWriteRoom() {
        return ftl.awaitWriteRoom();
    }

    @Override
    public boolean write(
            int firstPage, int pages, int handle, @Nullable ByteBuffer source, Completion completion, int token) {
        return ftl.write(firstPage, pages, handle, source, completion, token);
    }

    @Override
    public long read(int firstPage, int pages, @Nullable ByteBuffer target) {
        awaitReadRoom();
        return queueRead(ftl.read(firstPage, pages, target));
    }

    @Override
    public boolean fetch(int firstPage, int pages, @Nullable ByteBuffer target, Completion completion, int token) {
        return ftl.fetch(firstPage, pages, target, completion, token);
    }

    @Override
    public void trim(int firstPage, int pages) {
        ftl.trim(firstPage, pages);
    }

    @Override
    public boolean holds(int page) {
        return ftl.holds(page);
    }

    @Override
    public boolean mustShrink() {
        return ftl.mustShrink();
    }

    @Override
    public void retire(int firstPage, int pages) {
        ftl.retire(firstPage, pages);
    }

    @Override
    public int usualSegmentPages() {
        return usualSegmentPages;
    }

    @Override
    public Segments segments(int firstPage, int count, int pagesPerSegment, int firstHandle) {
        if (firstPage < 0 || count < 1 || pagesPerSegment < 1 || (long) count * pagesPerSegment > pages() - firstPage) {
            throw new IllegalArgumentException(count + " segments of " + pagesPerSegment + " pages from page "
                    + firstPage + " lie outside the SSD's " + pages() + " usable pages");
        }
        return new ExtentSegments(port, ftl, firstPage, count, pagesPerSegment, firstHandle);
    }
}
