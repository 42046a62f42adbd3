package flashbed.cache.internal.winnow;

import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Events;
import flashbed.device.Segments;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The objects on flash. They are appended end to end, across pages and segments, in one stream for newcomers and one for
 * copies. A page is written as soon as it is full, so a stream holds a single page in DRAM. Nothing here waits.
 */
final class Log {
    static final int STREAMS = 2;

    /** Reads pages that lie together on flash. It returns false to give up on the rest. */
    interface PageReader {
        boolean read(int segment, int page, int pages, @Nullable ByteBuffer target);
    }

    /** The segment that a stream is filling, its last page, and the bytes of the objects that end in that page. */
    private static final class Stream {
        final int number;

        @Nullable
        Segment open;

        @Nullable
        ByteBuffer page;

        long newBytes;
        long copiedBytes;

        Stream(int number) {
            this.number = number;
        }
    }

    /** The segments that take no more objects, in the order in which the sweeper looks at them. */
    final ArrayDeque<Segment> closed = new ArrayDeque<>();

    private final Layout layout;
    private final Segments flash;
    private final Index index;
    private final Events events;
    private final PageWriter writer;
    private final int pageBytes;
    private final int pagesPerSegment;
    private final Stream newcomers = new Stream(0);
    private final Stream copies;
    private final ArrayDeque<long[]> spareSlots = new ArrayDeque<>();
    private long admittedBytes;
    private long copiedBytes;
    private long closedSegments;
    private long partialSegments;
    private long failedSegments;

    /** @param onWritten run when a page has reached flash */
    Log(Layout layout, Segments flash, Index index, Events events, Runnable onWritten) {
        this.layout = layout;
        this.flash = flash;
        this.index = index;
        this.events = events;
        this.writer = new PageWriter(flash, this::lose, onWritten);
        this.pageBytes = flash.pageBytes();
        this.pagesPerSegment = flash.pagesPerSegment();
        this.copies = layout.twoStreams() ? new Stream(1) : newcomers;
    }

    /** The bytes that can be appended if so many more segments are taken. */
    long room(boolean copy, int segments) {
        Segment open = (copy ? copies : newcomers).open;
        return (open == null ? 0 : layout.segmentBytes() - open.used)
                + (long) Math.max(0, segments) * layout.segmentBytes();
    }

    /** Appends an object for which there is room. Its stored form is in {@code source} from {@code from} on. */
    void append(boolean copy, long id, int size, int expirySecond, @Nullable ByteBuffer source, int from) {
        Stream stream = copy ? copies : newcomers;
        Segment first = opened(stream);
        int slot = first.add(id, first.used, size, expirySecond);
        index.link(first, slot);
        int span = layout.span(size);
        Segment segment = first;
        for (int done = 0; done < span; ) {
            if (segment.used == layout.segmentBytes()) {
                segment.next = opened(stream);
                segment = segment.next;
                segment.head = new Segment.Head(first, slot, Math.min(span - done, layout.segmentBytes()));
            }
            int inPage = segment.used & (pageBytes - 1);
            int bytes = Math.min(span - done, pageBytes - inPage);
            if (source != null) {
                Objects.requireNonNull(stream.page).put(inPage, source, from + done, bytes);
            }
            done += bytes;
            segment.used += bytes;
            if (segment.failed) {
                index.release(first, slot);
            } else if (done == span) {
                stream.newBytes += copy ? 0 : size;
                stream.copiedBytes += copy ? size : 0;
            }
            if (inPage + bytes == pageBytes) {
                writePage(stream, segment);
            }
        }
    }

    private Segment opened(Stream stream) {
        if (stream.open == null) {
            stream.open = new Segment(flash.take(stream.number), stream.number, spareSlots.poll());
            stream.page = stream.page == null ? writer.newPage() : stream.page;
        }
        return stream.open;
    }

    /** Forgets a segment whose slots are all released. */
    void discard(Segment segment) {
        segment.head = null;
        segment.next = null;
        spareSlots.push(segment.giveUpSlots());
    }

    private void writePage(Stream stream, Segment segment) {
        writer.write(segment, stream.page);
        stream.page = writer.newPage();
        admittedBytes += segment.failed ? 0 : stream.newBytes;
        copiedBytes += segment.failed ? 0 : stream.copiedBytes;
        stream.newBytes = 0;
        stream.copiedBytes = 0;
        if (segment.used == layout.segmentBytes()) {
            close(stream, segment, "full");
        }
    }

    private void close(Stream stream, Segment segment, String cause) {
        stream.open = null;
        closed.add(segment);
        closedSegments++;
        if (events != Events.OFF) {
            events.flush(cause, segment.number, stream.number, index.liveBytes(segment));
        }
    }

    /** Closes the open segments as they are. */
    void seal() {
        seal(newcomers);
        seal(copies);
    }

    private void seal(Stream stream) {
        Segment segment = stream.open;
        if (segment != null) {
            if (segment.used % pageBytes > 0) {
                writePage(stream, segment);
            }
            flash.finish(segment.number);
            partialSegments++;
            close(stream, segment, "partial");
        }
    }

    private void lose(Segment segment) {
        if (!segment.failed) {
            segment.failed = true;
            failedSegments++;
            index.releaseAll(segment);
        }
    }

    /** True only if the pages before this one are all in the segment and on flash. It does not load the segment. */
    boolean liesWithin(Segment segment, int endPage) {
        return endPage <= pagesPerSegment && segment != newcomers.open && segment != copies.open;
    }

    /** Brings pages into {@code target}, going on into the next segments. False if the reader gave up. */
    boolean gather(Segment from, int firstPage, int pages, @Nullable ByteBuffer target, PageReader reader) {
        Segment segment = from;
        int page = firstPage;
        for (int done = 0; done < pages; ) {
            if (page == pagesPerSegment) {
                segment = Objects.requireNonNull(segment.next);
                page = 0;
            }
            int run = Math.min(pages - done, pagesOnFlash(segment) - page);
            if (run == 0) {
                ByteBuffer last = (segment == newcomers.open ? newcomers : copies).page;
                if (target != null) {
                    target.put(done * pageBytes, Objects.requireNonNull(last), 0, pageBytes);
                }
                return true;
            }
            ByteBuffer part = target == null ? null : target.slice(done * pageBytes, run * pageBytes);
            if (!reader.read(segment.number, page, run, part)) {
                return false;
            }
            done += run;
            page += run;
        }
        return true;
    }

    int pagesOnFlash(Segment segment) {
        boolean open = segment == newcomers.open || segment == copies.open;
        return (segment.used + (open ? 0 : pageBytes - 1)) / pageBytes;
    }

    /** How many pages are on their way to flash. */
    int backlog() {
        return writer.backlog();
    }

    /** The flash that is written and not yet reclaimed, to the segment. */
    long bytesInUse() {
        return (closed.size() + 1L) * layout.segmentBytes();
    }

    void report(Readings readings) {
        readings.add(Metric.ADMITTED_BYTES, admittedBytes);
        readings.add(Metric.GC_COPIED_BYTES, copiedBytes);
        readings.add(Metric.FLUSHED_SLABS, closedSegments);
        readings.add(Metric.PARTIAL_SLABS, partialSegments);
        readings.add(Metric.FAILED_WRITES, failedSegments);
        Readings.Blocks blocks = readings.blocks();
        if (blocks != null) {
            for (Segment segment : closed) {
                blocks.holds(segment.number, segment.stream, (double) index.liveBytes(segment) / layout.segmentBytes());
            }
        }
    }
}
