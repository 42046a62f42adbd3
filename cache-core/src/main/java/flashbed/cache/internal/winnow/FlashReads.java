package flashbed.cache.internal.winnow;

import flashbed.cache.parts.Buffers;
import flashbed.cache.parts.ItemCodec;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Segments;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Answers gets from the log. An object may move or die during any read, and is then looked up again. */
final class FlashReads {
    private final Layout layout;
    private final Segments flash;
    private final int pageBits;
    private final Log log;
    private final Index index;
    private final Buffers buffers;
    private final ItemCodec codec = new ItemCodec();

    private long hits;
    private long reads;
    private long damagedReads;

    FlashReads(Layout layout, Segments flash, Log log, Index index) {
        this.layout = layout;
        this.flash = flash;
        this.pageBits = Integer.numberOfTrailingZeros(flash.pageBytes());
        this.log = log;
        this.index = index;
        this.buffers = new Buffers(flash.keepsBytes());
    }

    /** @param found what the index has for the item's key */
    boolean get(Item item, long found) {
        for (long entry = index.unexpired(found); entry != Index.ABSENT; entry = index.find(item.id())) {
            Segment segment = index.segmentOf(entry);
            long deaths = index.deaths();
            boolean sound = read(entry, segment, item);
            if (index.deaths() == deaths || segment.isLive(index.slotOf(entry))) {
                if (sound) {
                    hits++;
                } else {
                    damagedReads++;
                    index.remove(item.id());
                }
                return sound;
            }
        }
        return false;
    }

    private boolean read(long entry, Segment segment, Item item) {
        int offset = index.describe(entry, item);
        int page = offset >> pageBits;
        int inPage = offset - (page << pageBits);
        int pages = ((inPage + layout.span(item.size()) - 1) >> pageBits) + 1;
        ByteBuffer buffer = buffers.take(pages << pageBits);
        boolean fetched = log.liesWithin(segment, page + pages)
                ? readPages(index.numberOf(entry), page, pages, buffer, item)
                : log.gather(segment, page, pages, buffer, whileLive(segment, index.slotOf(entry), item));
        boolean sound = fetched && (buffer == null || codec.read(buffer, inPage, item));
        buffers.give(buffer);
        return sound;
    }

    /** Reads an object's pages for as long as it stays where it was. */
    private Log.PageReader whileLive(Segment owner, int slot, Item item) {
        return (segment, page, pages, target) -> readPages(segment, page, pages, target, item) && owner.isLive(slot);
    }

    private boolean readPages(int segment, int page, int pages, @Nullable ByteBuffer target, Item item) {
        long endNs = flash.read(segment, page, pages, target);
        reads++;
        item.waitUntil(endNs);
        return endNs >= 0;
    }

    void report(Readings readings) {
        readings.add(Metric.LOG_HITS, hits);
        readings.add(Metric.FLASH_READS, reads);
        readings.add(Metric.DAMAGED_READS, damagedReads);
    }
}
