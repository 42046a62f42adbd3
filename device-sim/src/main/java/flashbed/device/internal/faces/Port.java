package flashbed.device.internal.faces;

import flashbed.device.Scheduler;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.nand.OpenChannelSsd;
import flashbed.device.internal.time.ReadQueue;
import flashbed.settings.Settings;
import java.util.ArrayList;
import java.util.List;

/** The host's way into one SSD, which all its faces share: its queues, and the segments that have been laid on it. */
public final class Port {
    final OpenChannelSsd nand;
    final Scheduler scheduler;
    final Settings settings;
    final ReadQueue readQueue;
    final int queueDepth;
    final List<Restocked> restocked = new ArrayList<>();
    long reads;

    /** A face whose records follow from the NAND's, and so are not saved. */
    interface Restocked {
        /** Looks at the NAND afresh. */
        void takeStock();

        /** The cache has named every segment that it had. */
        default void resumed() {}
    }

    public Port(OpenChannelSsd nand, Scheduler scheduler, Settings settings) {
        this.nand = nand;
        this.scheduler = scheduler;
        this.settings = settings;
        this.queueDepth = settings.get(SsdSettings.QUEUE_DEPTH);
        this.readQueue = new ReadQueue(scheduler, queueDepth);
    }

    /** How many reads requests have made. */
    public long reads() {
        return reads;
    }

    /** On a restart: the NAND's state has been loaded, and the cache's is next. */
    public void takeStock() {
        restocked.forEach(Restocked::takeStock);
    }

    /** On a restart: the cache's state has been loaded. */
    public void resumed() {
        restocked.forEach(Restocked::resumed);
    }
}
