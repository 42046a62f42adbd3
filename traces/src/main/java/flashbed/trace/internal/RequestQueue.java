package flashbed.trace.internal;

import flashbed.common.internal.Words;
import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.TraceException;
import flashbed.trace.internal.read.Bits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects what formats report into batches, which wait here until their arrival times are known. */
final class RequestQueue implements RequestSink {
    static final long MAX_VALUE_BYTES = (1L << 40) - 1;
    static final long DEFAULT_OBJECT_BYTES = 1024;

    private static final long MAX_KEY_BYTES = (1 << 20) - 1;
    private static final long MAX_PAGES_PER_REQUEST = 1_000_000;
    private static final int SECTOR_BITS = 9;

    /** A batch whose times are still the starts of ticks, and the length of those ticks. */
    record Entry(RequestBatch batch, long tickNs) {}

    final TraceClock clock = new TraceClock();

    private final long objectBytes;
    private final int splitBytes;
    private final List<Entry> entries = new ArrayList<>();
    private final ArrayDeque<RequestBatch> spares = new ArrayDeque<>();
    private final Set<String> notices = new LinkedHashSet<>();
    private final Map<String, long[]> ignored = new LinkedHashMap<>();
    private RequestBatch filling = new RequestBatch();

    private boolean touchesExpiry;
    private boolean hasUntimedTtls;

    /** Null until the first block request. */
    private @Nullable Volumes volumes;

    RequestQueue(TraceOptions options) {
        objectBytes = options.objectBytes() == 0 ? DEFAULT_OBJECT_BYTES : options.objectBytes();
        splitBytes = options.splitBytes();
    }

    @Override
    public void at(long timeNs, long tickNs) {
        clock.set(timeNs, tickNs);
    }

    @Override
    public void request(byte op, long id, long keyBytes, long valueBytes, long ttlSeconds) {
        long bytes = valueBytes == NO_SIZE ? objectBytes : valueBytes;
        // Each limit is one less than a power of two, so a value in range has no bit outside it.
        if (((keyBytes & ~MAX_KEY_BYTES) | (bytes & ~MAX_VALUE_BYTES) | (ttlSeconds & ~Integer.MAX_VALUE)) != 0) {
            throw new TraceException("expected a key under 1 MiB, a value under 1 TiB and a TTL under 68 years, found "
                    + keyBytes + " bytes, " + bytes + " bytes and " + ttlSeconds + " seconds");
        }
        if (ttlSeconds != 0) {
            touchesExpiry = true;
            hasUntimedTtls |= !clock.isTimed();
        }
        if (volumes != null) {
            describePage(false, bytes, 0);
        }
        add(op, id, (int) keyBytes, bytes, (int) ttlSeconds);
    }

    @Override
    public void blocks(byte op, long volume, long offsetBytes, long lengthBytes) {
        if (offsetBytes < 0 || (lengthBytes & ~MAX_VALUE_BYTES) != 0 || offsetBytes + lengthBytes < 0) {
            throw new TraceException("expected a length under 1 TiB that ends below offset 2^63, found " + lengthBytes
                    + " bytes at " + offsetBytes);
        }
        if (lengthBytes == 0) {
            ignore("a block request of no length");
            return;
        }
        if (volumes == null) {
            volumes = new Volumes();
        }
        long volumeStart = volume * Bits.GOLDEN;
        if (splitBytes == 0) {
            describePage(false, lengthBytes, volumes.number(volume));
            // The id is the first sector, as in libCacheSim. Bytes into that sector go to the top bits.
            add(op, volumeStart + Long.rotateRight(offsetBytes, SECTOR_BITS), 0, lengthBytes, 0);
            return;
        }
        long endBytes = offsetBytes + lengthBytes;
        long first = offsetBytes / splitBytes;
        long last = (endBytes - 1) / splitBytes;
        if (op == Op.DELETE) {
            // The rest of a page that is partly discarded still holds data.
            first += offsetBytes % splitBytes == 0 ? 0 : 1;
            last -= endBytes % splitBytes == 0 ? 0 : 1;
        }
        if (last < first) {
            ignore("a discard that covers no whole page");
            return;
        }
        if (last - first >= MAX_PAGES_PER_REQUEST) {
            throw new TraceException(
                    "expected a request of at most 1,000,000 pages of --split, found " + (last - first + 1));
        }
        int number = volumes.number(volume);
        for (long page = first; page <= last; page++) {
            long start = page * splitBytes;
            describePage(
                    page > first, Math.min(splitBytes, endBytes - start) - Math.max(0, offsetBytes - start), number);
            add(op, volumeStart + page, 0, splitBytes, 0);
        }
    }

    /** Describes the page that is added next. */
    private void describePage(boolean continues, long bytes, int volume) {
        RequestBatch.Pages pages = filling.withPages();
        pages.continues[filling.count] = continues;
        pages.bytes[filling.count] = bytes;
        pages.volumes[filling.count] = volume;
    }

    private void add(byte op, long id, int keyBytes, long valueBytes, int ttlSeconds) {
        if (op < Op.GET || op > Op.DELETE) {
            if (op != Op.MODIFY) {
                throw new TraceException("expected one of Op's codes, found " + op);
            }
            touchesExpiry = true;
        }
        RequestBatch batch = filling;
        int i = batch.count++;
        batch.timesNs[i] = clock.next();
        batch.ids[i] = id;
        batch.ops[i] = op;
        batch.keySizes[i] = keyBytes;
        batch.valueSizes[i] = valueBytes;
        batch.ttlSeconds[i] = ttlSeconds;
        if (batch.count == RequestBatch.CAPACITY) {
            seal();
        }
    }

    @Override
    public void ignore(String reason) {
        ignored.computeIfAbsent(reason, unused -> new long[1])[0]++;
    }

    @Override
    public void notice(String sentence) {
        notices.add(sentence);
    }

    boolean hasUntimedTtls() {
        return hasUntimedTtls;
    }

    List<String> notices() {
        List<String> all = new ArrayList<>(notices);
        for (Map.Entry<String, long[]> entry : ignored.entrySet()) {
            all.add("Left out " + Words.count(entry.getValue()[0], "row") + " with " + entry.getKey() + ".");
        }
        return all;
    }

    /** Queues the batch that is being filled, unless it is empty. */
    void seal() {
        if (filling.count > 0) {
            filling.ignoresExpiry = !touchesExpiry;
            entries.add(new Entry(filling, clock.tickNs()));
            filling = spares.isEmpty() ? new RequestBatch() : spares.pop();
            filling.count = 0;
        }
    }

    int size() {
        return entries.size();
    }

    Entry get(int index) {
        return entries.get(index);
    }

    void dropFirst() {
        spares.push(entries.remove(0).batch);
    }
}
