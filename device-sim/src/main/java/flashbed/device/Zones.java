package flashbed.device;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A zoned namespace (NVMe ZNS). A zone is written in order up to its capacity and reset as a whole, and the SSD collects
 * no garbage. Pages are counted from the start of their zone. A broken rule's message has NVMe's status code.
 *
 * <p>The methods that take a {@link Completion} and give false had no work for the NAND, and no completion follows.
 */
public interface Zones extends Ssd {
    /** The two kinds of open zone count as open. They and the closed zones count as active. */
    enum State {
        EMPTY,
        IMPLICITLY_OPEN,
        EXPLICITLY_OPEN,
        CLOSED,
        FULL,
        /** A write to it has failed. */
        READ_ONLY,
        /** Bad from the factory, or worn out. */
        OFFLINE
    }

    int zones();

    /** The size of a zone. */
    int zonePages();

    /** How much of a zone can be written. */
    int capacityPages();

    /** At this many open zones, the SSD closes the one that has been implicitly open longest to open another. */
    int maxOpen();

    int maxActive();

    State state(int zone);

    int writePointer(int zone);

    /** Queues a write that starts at the zone's write pointer. */
    void write(int zone, int page, int pages, @Nullable ByteBuffer source, Completion completion, int token);

    /** Queues a write at the zone's write pointer, and gives the page at which it starts. */
    default int append(int zone, int pages, @Nullable ByteBuffer source, Completion completion, int token) {
        int page = writePointer(zone);
        write(zone, page, pages, source, completion, token);
        return page;
    }

    /** Pages that were never written cost no time, and read as zeros. */
    long read(int zone, int page, int pages, @Nullable ByteBuffer target);

    /** Queues a read for background work. */
    boolean fetch(int zone, int page, int pages, @Nullable ByteBuffer target, Completion completion, int token);

    void open(int zone);

    void close(int zone);

    /** Makes the zone full. The SSD pads one that is partly written, which counts in its write amplification. */
    boolean finish(int zone, Completion completion, int token);

    /** Empties the zone. It can be written again at once, unless this has worn it out and so taken it offline. */
    boolean reset(int zone, Completion completion, int token);

    /** Gives up a read-only zone. */
    void offline(int zone);
}
