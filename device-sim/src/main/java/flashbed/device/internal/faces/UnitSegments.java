package flashbed.device.internal.faces;

import flashbed.common.internal.collect.IndexedHeap;
import flashbed.device.Completion;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.nand.Stripes;
import java.util.Arrays;
import java.util.BitSet;

/** Segments that the host erases on the NAND: blocks or zones. This is where channels are balanced and wear is spread. */
abstract class UnitSegments extends SegmentFace implements Port.Restocked {
    private static final EraseListener NOBODY = (segment, usable) -> {};

    final Stripes units;
    /** For each lane, its erased segments by wear. */
    private final IndexedHeap[] erasedByWear;
    /** The segments counted in {@link #erasing}. */
    private final BitSet returning = new BitSet();

    private final EraseListener[] listeners;
    private final Completion onErased = this::onErased;
    private int usable;
    private int erased;
    private int erasing;
    private int nextGroup;

    UnitSegments(Port port, Stripes units, int pagesPerSegment) {
        super(port, units.units(), pagesPerSegment);
        this.units = units;
        this.erasedByWear = new IndexedHeap[units.lanes()];
        this.listeners = new EraseListener[units.units()];
        takeStock();
        port.restocked.add(this);
    }

    /** Starts to erase the segment's NAND. False, and no completion follows, if there is nothing to wait for. */
    abstract boolean startErase(int segment, Completion completion);

    /** Takes a segment whose erase has failed out of use. */
    abstract void retire(int segment);

    @Override
    public final void takeStock() {
        var positions = new IndexedHeap.Positions();
        Arrays.setAll(erasedByWear, lane -> new IndexedHeap(positions));
        usable = 0;
        erased = 0;
        for (int segment = 0; segment < count(); segment++) {
            if (!units.isBad(segment)) {
                usable++;
                if (units.written(segment) == 0) {
                    addErased(segment);
                }
            }
        }
    }

    @Override
    public final void resume(int segment, int stream, int pages) {
        takeIfErased(segment);
        hold(segment, pages);
    }

    @Override
    public final void resumed() {
        for (int segment = 0; segment < count(); segment++) {
            if (!isTaken(segment) && !returning.get(segment) && !units.isBad(segment) && units.written(segment) > 0) {
                erase(hold(segment, 0), NOBODY);
            }
        }
    }

    /** Goes round the channels, skipping those with nothing erased; takes the least-worn segment of the idlest lane. */
    @Override
    public final int take(int stream, int preferred) {
        checkTake(stream);
        if (preferred >= 0 && takeIfErased(preferred)) {
            return hold(preferred, 0);
        }
        int lane = -1;
        while (lane < 0) {
            lane = idlestLane(nextGroup);
            nextGroup = (nextGroup + 1) % units.groups();
        }
        erased--;
        return hold(erasedByWear[lane].poll(), 0);
    }

    private boolean takeIfErased(int segment) {
        IndexedHeap heap = erasedByWear[segment / units.unitsPerLane()];
        boolean found = heap.contains(segment);
        heap.remove(segment);
        erased -= found ? 1 : 0;
        return found;
    }

    private int idlestLane(int group) {
        int best = -1;
        long bestRank = Long.MAX_VALUE;
        for (int i = 0; i < units.lanesPerGroup(); i++) {
            int lane = group * units.lanesPerGroup() + i;
            // Among equally idle lanes, the one with the most erased segments, so that all fill evenly.
            long rank = ((long) units.queued(lane) << 32) - erasedByWear[lane].size();
            if (!erasedByWear[lane].isEmpty() && rank < bestRank) {
                best = lane;
                bestRank = rank;
            }
        }
        return best;
    }

    @Override
    public final void erase(int segment, EraseListener listener) {
        release(segment);
        listeners[segment] = listener;
        boolean started = startErase(segment, onErased);
        if (units.isBad(segment)) {
            usable--;
        } else {
            erasing++;
            returning.set(segment);
        }
        if (!started) {
            onErased(segment, true);
        }
    }

    private void onErased(int segment, boolean succeeded) {
        boolean returned = succeeded && returning.get(segment);
        if (returning.get(segment)) {
            returning.clear(segment);
            erasing--;
            if (succeeded) {
                addErased(segment);
            } else {
                usable--;
                retire(segment);
            }
        }
        listeners[segment].erased(segment, returned);
    }

    @Override
    public final boolean reset(int segment) {
        release(segment);
        startErase(segment, Completion.IGNORE);
        if (units.isBad(segment)) {
            usable--;
            return false;
        }
        hold(segment, 0);
        return true;
    }

    private void addErased(int segment) {
        erasedByWear[segment / units.unitsPerLane()].put(segment, units.erases(segment));
        erased++;
    }

    @Override
    public final int usable() {
        return usable;
    }

    @Override
    public final int erased() {
        return erased;
    }

    @Override
    public final int erasing() {
        return erasing;
    }

    @Override
    public final int erases(int segment) {
        return units.erases(segment);
    }

    @Override
    public final int wearGap() {
        return port.settings.get(SsdSettings.WEAR_GAP);
    }
}
