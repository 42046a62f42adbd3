package flashbed.cache.spi;

import flashbed.device.LogicalPages;
import flashbed.device.OpenChannel;
import flashbed.device.Segments;
import flashbed.device.SsdKind;
import flashbed.device.Zones;

/**
 * The way to a run's SSD. A cache asks once, for the one face that it is written on, and a value of {@code --ssd} that
 * lacks that face is refused for it. Only flashbed implements this.
 */
public interface Flash {
    /** The open-channel SSD, with at least this many good blocks. */
    OpenChannel blocks(int leastBlocks);

    /** The zoned SSD, with at least this many zones, of which {@code open} can be partly written at once. */
    Zones zones(int leastZones, int open);

    /** The conventional SSD, with placement handles on {@code --ssd fdp}. */
    LogicalPages pages();

    /**
     * Append-only segments on the whole of any kind of SSD.
     *
     * @param usual the design's default for {@code --ssd}
     * @param least the fewest segments with which the cache works
     * @param open how many it keeps partly written
     */
    Segments segments(SsdKind usual, int least, int open);

    /** The value of {@code --ssd}, for a design whose default is {@code usual}. */
    SsdKind kind(SsdKind usual);

    /** The value of {@code --flash}: the raw NAND, before it is rounded down to whole blocks. */
    long rawBytes();

    /** Once there is an SSD: {@code --write-budget} in NAND bytes a second of the trace's clock; infinite without one. */
    double writeBudget();

    /** Once there is an SSD: the bytes to leave before each item's own, enough for {@code ItemCodec} where bytes are kept. */
    int itemHeader();
}
