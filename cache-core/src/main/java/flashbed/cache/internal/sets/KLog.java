package flashbed.cache.internal.sets;

import flashbed.cache.internal.setparts.LogIndex;
import flashbed.cache.parts.ItemCodec;
import flashbed.cache.parts.Residents;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Scheduler;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Kangaroo's small log: objects are appended to the partition of their set, and found through a {@link LogIndex}. */
final class KLog {
    /** The segment of an entry whose bytes are in its partition's buffer. */
    static final int IN_DRAM = -1;

    /** @param segments how many each partition has on flash */
    record Config(int firstPage, int partitions, int segments, int pagesPerSegment) {}

    final LogIndex index;
    private final Config config;
    private final SetStore sets;
    private final PageIo io;
    private final Scheduler clock;
    private final Residents residents;
    private final ItemCodec codec = new ItemCodec();
    private final LogPartition[] partitions;
    private final int itemHeader;
    private final int pageBytes;
    private long hits;
    private long getReads;
    private long damagedReads;
    private long segmentWrites;
    private long admittedBytes;
    private long copiedBytes;
    private long droppedBytes;
    private long evictions;

    KLog(Config config, SetStore sets, PageIo io, Scheduler clock, Residents residents) {
        this.config = config;
        this.sets = sets;
        this.io = io;
        this.clock = clock;
        this.residents = residents;
        this.index = new LogIndex(sets.rows);
        this.itemHeader = sets.config().replacement().itemHeader();
        this.pageBytes = io.ssd().pageBytes();
        this.partitions = new LogPartition[config.partitions()];
        int pages = config.segments() * config.pagesPerSegment();
        Arrays.setAll(
                partitions, number -> new LogPartition(number, config.firstPage() + number * pages, config.segments()));
    }

    LogPartition partitionOf(int set) {
        return partitions[set % partitions.length];
    }

    int partitions() {
        return partitions.length;
    }

    int pagesPerSegment() {
        return config.pagesPerSegment();
    }

    int segmentBytes() {
        return config.pagesPerSegment() * pageBytes;
    }

    boolean isUnexpired(int entry) {
        return index.expirySecond(entry) == Item.NEVER || index.expirySecond(entry) > clock.nowSecond();
    }

    boolean get(int set, Item item) {
        int entry = index.firstFor(set, item.id());
        for (int tag = LogIndex.tagOf(item.id());
                entry != LogIndex.END && index.id(entry) != item.id();
                entry = index.next(entry)) {
            if (index.tag(entry) == tag && index.segment(entry) != IN_DRAM) {
                // Another key with the same tag costs a read. The chain may change meanwhile, so look afresh after it.
                getReads++;
                io.give(read(partitionOf(set), entry, item));
                entry = index.find(set, item.id());
                break;
            }
        }
        return entry != LogIndex.END && isUnexpired(entry) && deliver(set, entry, item);
    }

    private boolean deliver(int set, int entry, Item item) {
        LogPartition partition = partitionOf(set);
        int segment = index.segment(entry);
        int offset = index.offset(entry);
        index.countHit(entry);
        item.object(index.size(entry), index.expirySecond(entry));
        boolean sound;
        if (segment == IN_DRAM) {
            sound = partition.buffer == null || codec.read(partition.buffer, offset, item);
        } else {
            int life = partition.lives[segment];
            getReads++;
            ByteBuffer pages = read(partition, entry, item);
            sound = pages == null || codec.read(pages, offset % pageBytes, item);
            io.give(pages);
            if (partition.lives[segment] != life) {
                return get(set, item);
            }
            // The entry stays: a writer may be gathering it, and finds the damage itself.
            damagedReads += sound ? 0 : 1;
        }
        hits += sound ? 1 : 0;
        return sound;
    }

    /** Reads the pages of an entry on flash, which then starts at its offset modulo the page size. */
    private @Nullable ByteBuffer read(LogPartition partition, int entry, Item request) {
        ByteBuffer buffer = io.take(pagesOf(entry));
        if (!io.read(firstPageOfEntry(partition, entry), pagesOf(entry), buffer, request)) {
            PageIo.spoil(buffer);
        }
        return buffer;
    }

    int firstPageOf(LogPartition partition, int segment) {
        return partition.firstPage + segment * config.pagesPerSegment();
    }

    int firstPageOfEntry(LogPartition partition, int entry) {
        return firstPageOf(partition, index.segment(entry)) + index.offset(entry) / pageBytes;
    }

    int pagesOf(int entry) {
        return (index.offset(entry) % pageBytes + spaceOf(entry) - 1) / pageBytes + 1;
    }

    int spaceOf(int entry) {
        return Math.max(1, itemHeader + index.size(entry));
    }

    /** Whether {@code stored} holds the entry's object at {@code offset}, undamaged. */
    boolean isSound(int entry, @Nullable ByteBuffer stored, int offset) {
        boolean sound = stored == null
                || codec.isSound(stored, offset, index.id(entry), index.size(entry), index.expirySecond(entry));
        damagedReads += sound ? 0 : 1;
        return sound;
    }

    boolean hasRoom(LogPartition partition, int size) {
        return partition.usedBytes + partition.reservedBytes + Math.max(1, itemHeader + size) <= segmentBytes();
    }

    /** Adds an object that is not in the log to a partition that has room. */
    void append(int set, Item item, boolean fresh) {
        LogPartition partition = partitionOf(set);
        int entry = place(
                partition,
                index.add(
                        set,
                        item.id(),
                        item.size(),
                        item.expirySecond(),
                        sets.config().replacement().entering()));
        partition.freshBytes += fresh ? item.size() : 0;
        partition.copiedBytes += fresh ? 0 : item.size();
        if (partition.buffer != null) {
            codec.write(item, partition.buffer, index.offset(entry));
        }
    }

    /** Appends an object of the segment being flushed again. Only one that was first hit during the flush may find no room. */
    boolean readmit(int set, int old, @Nullable ByteBuffer segment) {
        LogPartition partition = partitionOf(set);
        if (partition.usedBytes + spaceOf(old) > segmentBytes()) {
            return false;
        }
        partition.reservedBytes = Math.max(0, partition.reservedBytes - spaceOf(old));
        int entry = place(
                partition, index.add(set, index.id(old), index.size(old), index.expirySecond(old), index.rank(old)));
        partition.copiedBytes += index.size(old);
        if (partition.buffer != null && segment != null) {
            partition.buffer.put(
                    index.offset(entry), segment, index.offset(old), ItemCodec.HEADER_BYTES + index.size(old));
        }
        remove(set, old);
        return true;
    }

    private int place(LogPartition partition, int entry) {
        if (partition.buffer == null) {
            partition.buffer = io.take(config.pagesPerSegment());
        }
        index.place(entry, IN_DRAM, partition.usedBytes);
        partition.usedBytes += spaceOf(entry);
        partition.buffered.push(entry);
        return entry;
    }

    void remove(int set, int entry) {
        if (index.segment(entry) != IN_DRAM) {
            residents.add(-index.size(entry), index.expirySecond(entry));
        }
        index.unlink(set, entry);
    }

    /** Gives the bytes that are lost: none if it has expired. */
    int drop(int set, int entry) {
        int lost = isUnexpired(entry) ? index.size(entry) : 0;
        evictions += isUnexpired(entry) ? 1 : 0;
        droppedBytes += lost;
        remove(set, entry);
        return lost;
    }

    /** The object has been written to its set. */
    void moved(int entry) {
        copiedBytes += index.size(entry);
        remove(sets.setOf(index.id(entry)), entry);
    }

    /** Writes the buffer to the clean segment, and gives the next segment, which the caller must now flush. */
    int writeBuffer(LogPartition partition) {
        io.awaitWriteRoom();
        int segment = partition.clean;
        boolean written =
                io.write(firstPageOf(partition, segment), config.pagesPerSegment(), PageIo.LOG, partition.buffer);
        for (int i = 0; i < partition.buffered.size(); i++) {
            int entry = partition.buffered.get(i);
            partition.entries[segment].push(entry);
            if (index.isLive(entry) && !written) {
                drop(sets.setOf(index.id(entry)), entry);
            } else if (index.isLive(entry)) {
                index.place(entry, segment, index.offset(entry));
                residents.add(index.size(entry), index.expirySecond(entry));
            }
        }
        if (written) {
            clock.events().flush("full", -1, partition.number, partition.freshBytes + partition.copiedBytes);
            segmentWrites++;
            admittedBytes += partition.freshBytes;
            copiedBytes += partition.copiedBytes;
        }
        partition.startBuffer();
        return partition.clean;
    }

    /** The segment buffers, a chain head for each set, and for each object a page, tag, link, RRIP value and hit bit. */
    long dramBytes() {
        long pages = (long) config.segments() * config.pagesPerSegment();
        int linkBits = bitsFor(Math.max(2, index.liveEntries() / config.partitions()));
        long entryBits = (long) bitsFor(pages)
                + LogIndex.TAG_BITS
                + linkBits
                + sets.config().replacement().rripBits()
                + 1;
        return (long) config.partitions() * segmentBytes()
                + (index.liveEntries() * entryBits + (long) sets.config().sets() * linkBits + 7) / 8;
    }

    private static int bitsFor(long values) {
        return Long.SIZE - Long.numberOfLeadingZeros(values);
    }

    void report(Readings readings) {
        readings.add(Metric.LOG_HITS, hits);
        readings.add(Metric.LOG_WRITE_BYTES, segmentWrites * segmentBytes());
        readings.add(Metric.FLASH_READS, getReads);
        readings.add(Metric.ADMITTED_BYTES, admittedBytes);
        readings.add(Metric.GC_COPIED_BYTES, copiedBytes);
        readings.add(Metric.GC_DROPPED_BYTES, droppedBytes);
        readings.add(Metric.EVICTIONS, evictions);
        readings.add(Metric.DAMAGED_READS, damagedReads);
        readings.add(
                Metric.OBJECTS,
                readings.isThorough() ? index.unexpiredEntries(clock.nowSecond()) : index.liveEntries());
    }
}
