package flashbed.harness.internal.replay;

import flashbed.cache.internal.none.BlockTarget;
import flashbed.device.internal.time.VirtualClock;
import flashbed.trace.Op;
import flashbed.trace.internal.RequestBatch;
import java.util.Objects;

/** Plays a block trace on a drive. Pages are counted one by one, but a request has one latency: that of its last page. */
final class BlockPlayer extends Player {
    private static final long NONE = -1;

    private final BlockTarget drive;
    private long openLatencyNs = NONE;
    private byte openOp;
    private boolean readFlash;
    private int volumes;

    BlockPlayer(BlockTarget drive, VirtualClock clock, RunLatencies latencies, Manner manner) {
        super(drive, clock, latencies, manner);
        this.drive = drive;
    }

    @Override
    void playPrefetched(RequestBatch batch, int from, int to) {
        RequestBatch.Pages pages = Objects.requireNonNull(batch.pages);
        for (int i = from; i < to; i++) {
            if (!pages.continues[i]) {
                settle();
            }
            long arrivalNs = batch.timesNs[i];
            long turnNs = clock.arrive(arrivalNs);
            item.key(batch.ids[i], 0);
            drive.nextPage((int) batch.valueSizes[i], pages.bytes[i], pages.volumes[i]);
            volumes = Math.max(volumes, pages.volumes[i] + 1);
            openOp = batch.ops[i];
            if (openOp == Op.GET) {
                get(pages.bytes[i]);
            } else if (write(openOp)) {
                store(batch.valueSizes[i], 0);
                tally.insertedBytes -= batch.valueSizes[i] - pages.bytes[i];
            }
            readFlash |= item.readyNs() != 0;
            openLatencyNs = Math.max(openLatencyNs, answeredNs() - arrivalNs);
            countWaits(arrivalNs, turnNs);
        }
    }

    @Override
    int volumes() {
        return volumes;
    }

    @Override
    void settle() {
        if (openLatencyNs != NONE && openOp == Op.GET) {
            tally.blockReads++;
            latencies.recordGet(readFlash, openLatencyNs);
        } else if (openLatencyNs != NONE && openOp != Op.DELETE) {
            tally.blockWrites++;
            latencies.recordSet(openLatencyNs);
        }
        openLatencyNs = NONE;
        readFlash = false;
    }
}
