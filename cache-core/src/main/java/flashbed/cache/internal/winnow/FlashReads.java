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
    private final Log log;
    private final Index index;
    private final Buffers buffers;
    private final ItemCodec codec = new ItemCodec();

    /** Null while a get is using it; one on another thread then makes its own. */
    private @Nullable Reader spare;

    private long hits;
    private long reads;
    private long damagedReads;

    FlashReads(Layout layout, Segments flash, Log log, Index index) {
        this.layout = layout;
        this.flash = flash;
        this.log = log;
        this.index = index;
        this.buffers = new Buffers(flash.keepsBytes());
    }

    boolean get(Item item) {
        for (long entry = index.find(item.id()); entry != Index.ABSENT; entry = index.find(item.id())) {
            Segment segment = index.segmentOf(entry);
            int slot = Index.slotOf(entry);
            boolean sound = read(segment, slot, item);
            if (segment.isLive(slot)) {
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

    private boolean read(Segment segment, int slot, Item item) {
        int pageBytes = flash.pageBytes();
        int inPage = segment.offset(slot) & (pageBytes - 1);
        int pages = (inPage + layout.span(segment.size(slot)) - 1) / pageBytes + 1;
        item.object(segment.size(slot), segment.expirySecond(slot));
        ByteBuffer buffer = buffers.take(pages * pageBytes);
        Reader reader = spare == null ? new Reader(segment, item) : spare;
        spare = null;
        boolean sound =
                log.gather(segment, segment.offset(slot) / pageBytes, pages, buffer, reader.of(segment, slot, item))
                        && (buffer == null || codec.read(buffer, inPage, item));
        spare = reader;
        buffers.give(buffer);
        return sound;
    }

    /** Reads one object's pages for as long as it stays where it was. */
    private final class Reader implements Log.PageReader {
        private Segment owner;
        private int slot;
        private Item item;

        Reader(Segment owner, Item item) {
            this.owner = owner;
            this.item = item;
        }

        Reader of(Segment owner, int slot, Item item) {
            this.owner = owner;
            this.slot = slot;
            this.item = item;
            return this;
        }

        @Override
        public boolean read(int segment, int page, int pages, @Nullable ByteBuffer target) {
            long endNs = flash.read(segment, page, pages, target);
            reads++;
            item.waitUntil(endNs);
            return endNs >= 0 && owner.isLive(slot);
        }
    }

    void report(Readings readings) {
        readings.add(Metric.LOG_HITS, hits);
        readings.add(Metric.FLASH_READS, reads);
        readings.add(Metric.DAMAGED_READS, damagedReads);
    }
}
