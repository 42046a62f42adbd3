package flashbed.cache.internal.none;

import flashbed.cache.parts.Buffers;
import flashbed.cache.parts.DigestMap;
import flashbed.cache.parts.Hashing;
import flashbed.cache.parts.LiveBytes;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Completion;
import flashbed.device.LogicalPages;
import flashbed.device.Scheduler;
import flashbed.settings.SettingException;
import java.nio.ByteBuffer;
import java.util.BitSet;

/**
 * Gives each page of a block trace an address on the SSD, in order of first use, and each volume a placement
 * handle. A get hits if the trace has written its page. One that has not been written costs no flash read, as on a real
 * drive, unless the drive started out used. It runs only in virtual time.
 */
final class BareSsd implements BlockTarget {
    private final LogicalPages ssd;
    private final Buffers buffers;
    private final LiveBytes live;
    private final DigestMap addresses = new DigestMap();
    private final BitSet written = new BitSet();
    private int unitBytes;
    private int unitPages;
    private long ownBytes;
    private int handle;
    private long writtenUnits;
    private long admittedBytes;

    BareSsd(LogicalPages ssd, Scheduler clock) {
        this.ssd = ssd;
        this.buffers = new Buffers(ssd.keepsBytes());
        this.live = new LiveBytes(clock);
        nextPage(ssd.pageBytes(), ssd.pageBytes(), 0);
    }

    @Override
    public void nextPage(int pageBytes, long ownBytes, int volume) {
        if (pageBytes != unitBytes && addresses.size() == 0) {
            unitBytes = pageBytes;
            unitPages = (pageBytes - 1) / ssd.pageBytes() + 1;
        }
        this.ownBytes = ownBytes;
        this.handle = volume % ssd.handles();
    }

    /** The usable bytes that a trace with this many distinct pages needs. */
    private long bytesFor(long units) {
        return units * unitPages * ssd.pageBytes();
    }

    private int address(long id) {
        long key = Hashing.mix(id);
        long known = addresses.get(key);
        if (known != DigestMap.ABSENT) {
            return (int) known - 1;
        }
        long usableBytes = (long) ssd.pages() * ssd.pageBytes();
        if (bytesFor(addresses.size() + 1) > usableBytes) {
            throw new Overflow(usableBytes, bytesFor(1));
        }
        addresses.put(key, addresses.size() + 1);
        return (int) addresses.size() - 1;
    }

    @Override
    public boolean get(Item item) {
        int unit = address(item.id());
        if (!ssd.holds(unit * unitPages)) {
            return false;
        }
        ByteBuffer buffer = buffers.take(unitPages * ssd.pageBytes());
        item.object(unitBytes, Item.NEVER).waitUntil(ssd.read(unit * unitPages, unitPages, buffer));
        if (buffer != null) {
            buffer.get(0, item.bytes(), 0, unitBytes);
        }
        buffers.give(buffer);
        return written.get(unit);
    }

    @Override
    public boolean contains(Item item) {
        return written.get(address(item.id()));
    }

    @Override
    public boolean put(Item item) {
        int unit = address(item.id());
        if (item.size() != unitBytes) {
            throw new SettingException("--cache none writes pages of " + unitBytes + " bytes, but the trace has one of "
                    + item.size() + "; give a block trace, and a size for --split");
        }
        ssd.awaitWriteRoom();
        ByteBuffer buffer = buffers.take(unitPages * ssd.pageBytes());
        if (buffer != null) {
            buffer.put(0, item.bytes(), 0, unitBytes);
        }

        ssd.write(unit * unitPages, unitPages, handle, buffer, Completion.IGNORE, 0);
        buffers.give(buffer);
        if (!ssd.holds(unit * unitPages)) {
            throw new IllegalStateException(
                    "The SSD wore out after " + admittedBytes + " bytes of the trace's writes; raise --pe-cycles");
        }
        admittedBytes += ownBytes;
        setWritten(unit, true);
        return true;
    }

    @Override
    public void delete(Item item) {
        int unit = address(item.id());
        ssd.trim(unit * unitPages, unitPages);
        setWritten(unit, false);
    }

    private void setWritten(int unit, boolean value) {
        if (written.get(unit) != value) {
            written.set(unit, value);
            writtenUnits += value ? 1 : -1;
            live.add(value ? unitBytes : -unitBytes);
        }
    }

    @Override
    public void prefetch(long[] ids, int from, int to) {
        addresses.touch(ids, from, to);
    }

    @Override
    public void report(Readings readings) {
        readings.add(Metric.ADMITTED_BYTES, admittedBytes);
        readings.add(Metric.OBJECTS, writtenUnits);
        live.report(readings);
    }
}
