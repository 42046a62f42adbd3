package flashbed.device.internal.faces;

import flashbed.device.Segments;
import java.util.Arrays;
import java.util.BitSet;

/** The rules of segments, which are the same on every SSD so that a cache that keeps them on one keeps them on all. */
abstract class SegmentFace extends Face implements Segments {
    private static final int NOT_TAKEN = -1;

    final int pagesPerSegment;
    /** The pages appended to each segment. */
    private final int[] written;

    private final BitSet finished = new BitSet();

    SegmentFace(Port port, int count, int pagesPerSegment) {
        super(port);
        this.pagesPerSegment = pagesPerSegment;
        this.written = new int[count];
        Arrays.fill(written, NOT_TAKEN);
    }

    @Override
    public final int count() {
        return written.length;
    }

    @Override
    public final int pagesPerSegment() {
        return pagesPerSegment;
    }

    @Override
    public int maxOpen() {
        return Integer.MAX_VALUE;
    }

    @Override
    public final int written(int segment) {
        if (segment < 0 || segment >= written.length || !isTaken(segment)) {
            throw broken(segment, 0, "only a segment that has been taken, and not erased since, can be used");
        }
        return written[segment];
    }

    @Override
    public void finish(int segment) {
        finished.set(segment, written(segment) > 0);
    }

    final boolean isTaken(int segment) {
        return written[segment] != NOT_TAKEN;
    }

    final void checkTake(int stream) {
        if (stream < 0 || erased() == 0) {
            throw new IllegalStateException("Segment rule broken: "
                    + (stream < 0
                            ? "streams are numbered from 0, unlike " + stream
                            : "no segment is erased, so none can be taken"));
        }
    }

    /** Records the segment as taken, with this many pages in it. */
    final int hold(int segment, int pages) {
        written[segment] = pages;
        finished.clear(segment);
        return segment;
    }

    final void release(int segment) {
        written(segment);
        written[segment] = NOT_TAKEN;
    }

    /** Counts an append, and gives the page at which it starts. */
    final int advance(int segment, int pages) {
        int page = written(segment);
        if (finished.get(segment)) {
            throw broken(segment, page, "nothing is appended to a finished segment");
        }
        if (pages < 1 || pages > pagesPerSegment - page) {
            throw broken(
                    segment,
                    page,
                    "an append stays within its segment of " + pagesPerSegment + " pages, unlike one of " + pages);
        }
        written[segment] += pages;
        return page;
    }

    final void checkRead(int segment, int page, int pages) {
        if (page < 0 || pages < 1 || pages > written(segment) - page) {
            throw broken(segment, page, "only the " + written(segment) + " pages that have been appended can be read");
        }
    }

    private static IllegalStateException broken(int segment, int page, String rule) {
        return new IllegalStateException("Segment rule broken at segment " + segment + ", page " + page + ": " + rule);
    }
}
