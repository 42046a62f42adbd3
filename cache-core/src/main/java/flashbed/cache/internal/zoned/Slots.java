package flashbed.cache.internal.zoned;

import flashbed.cache.internal.setparts.SetCodec;
import flashbed.cache.internal.setparts.SetSettings;
import flashbed.cache.parts.Buffers;
import flashbed.cache.parts.Pages;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Completion;
import flashbed.device.Scheduler;
import flashbed.device.Segments;
import flashbed.device.SsdKind;
import flashbed.settings.SettingException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The SSD's segments, cut into slots of one set each, and what is counted of their use. */
final class Slots {
    private static final int LEAST_SEGMENTS = 16;

    final Segments ssd;
    final Scheduler clock;
    final int bytes;
    final int perSegment;
    final int itemHeader;

    /** What a set has for its objects and their headers. */
    final int spaceBytes;

    long setHits;
    long setReads;
    long setWrites;
    long getReads;
    long staleReads;
    long staleWriteBytes;
    long tombstones;
    long damagedReads;
    long bloomNegatives;
    long bloomFalsePositives;

    private final boolean isDryRun;
    private final int pages;
    private final Buffers buffers;
    private final Completion onWritten = this::onWritten;
    private long failedWrites;
    private int queuedWrites;

    /** @param rings how many segments are written side by side */
    Slots(CacheContext context, int rings) {
        this.ssd = context.flash().segments(SsdKind.ZNS, LEAST_SEGMENTS, rings);
        this.isDryRun = context.isDryRun();
        this.clock = context.scheduler();
        this.pages =
                Pages.of(context.settings(), SetSettings.SET_SIZE, Math.max(4096, ssd.pageBytes()), ssd.pageBytes());
        this.bytes = pages * ssd.pageBytes();
        this.perSegment = ssd.pagesPerSegment() / pages;
        this.itemHeader = context.flash().itemHeader();
        this.spaceBytes = bytes - SetCodec.HEADER_BYTES;
        this.buffers = new Buffers(ssd.keepsBytes());
        if (perSegment == 0) {
            throw new SettingException("--set-size is more than the " + ssd.segmentBytes()
                    + " bytes that a zone or block holds; lower it or raise --block-size");
        }
        if ((long) ssd.count() * perSegment > Integer.MAX_VALUE) {
            throw new SettingException("this cache holds under 2^31 sets; lower --flash or raise --set-size");
        }
        if (itemHeader >= spaceBytes) {
            throw new SettingException(
                    "--item-header " + itemHeader + " leaves no room in a set; lower it or raise --set-size");
        }
    }

    /** The length to give a table of so many rows, which is 0 in a dry run. */
    int rows(int rows) {
        return isDryRun ? 0 : rows;
    }

    /** What an object of this size takes of a set. */
    int stored(int size) {
        return Math.max(1, itemHeader + size);
    }

    boolean fits(int size) {
        return size <= spaceBytes - itemHeader;
    }

    /** A buffer of one slot; null if the device keeps no bytes. */
    @Nullable
    ByteBuffer take() {
        return buffers.take(bytes);
    }

    void give(@Nullable ByteBuffer buffer) {
        buffers.give(buffer);
    }

    /**
     * Tells whether the read succeeded.
     *
     * @param request whose answer waits for the read, if any
     * @param afterNs when the reads end whose outcome this one depends on; 0 if there are none
     */
    boolean read(int segment, int slot, @Nullable ByteBuffer target, @Nullable Item request, long afterNs) {
        long endNs = ssd.read(segment, slot * pages, pages, target);
        if (request != null && endNs >= 0) {
            request.waitUntil(endNs + Math.max(0, afterNs - clock.nowNs()));
        }
        return endNs >= 0;
    }

    /** Queues a write to the next slot of a segment without waiting, and takes the buffer. */
    boolean append(int segment, @Nullable ByteBuffer source) {
        Completion completion = source == null
                ? onWritten
                : (token, succeeded) -> {
                    onWritten(token, succeeded);
                    give(source);
                };
        queuedWrites++;
        boolean queued = ssd.append(segment, pages, source, completion, 0);
        if (!queued) {
            completion.done(0, false);
        }
        int left = ssd.pagesPerSegment() - ssd.written(segment);
        if (left > 0 && left < pages) {
            ssd.finish(segment);
        }
        return queued;
    }

    /** Counts a write for which no good flash was left, and takes its buffer. */
    void fail(@Nullable ByteBuffer source) {
        failedWrites++;
        give(source);
    }

    private void onWritten(int unusedToken, boolean succeeded) {
        queuedWrites--;
        failedWrites += succeeded ? 0 : 1;
    }

    int queuedWrites() {
        return queuedWrites;
    }

    void report(Readings readings) {
        readings.add(Metric.SET_HITS, setHits);
        readings.add(Metric.SET_READS, setReads);
        readings.add(Metric.SET_WRITES, setWrites);
        readings.add(Metric.SET_WRITE_BYTES, setWrites * bytes);
        readings.add(Metric.FLASH_READS, getReads);
        readings.add(Metric.BLOOM_NEGATIVES, bloomNegatives);
        readings.add(Metric.BLOOM_FALSE_POSITIVES, bloomFalsePositives);
        readings.add(Metric.DAMAGED_READS, damagedReads);
        readings.add(Metric.FAILED_WRITES, failedWrites);
        readings.count("stale_reads", (double) staleReads);
        readings.count("stale_write_bytes", (double) staleWriteBytes);
        readings.count("tombstones", (double) tombstones);
    }
}
