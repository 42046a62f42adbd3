package flashbed.device.internal.faces;

import flashbed.device.Completion;
import flashbed.device.Zones;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Segments that are zones, each as large as a zone's capacity. */
public final class ZoneSegments extends UnitSegments {
    private final ZonedSsd zones;

    public ZoneSegments(ZonedSsd zones) {
        super(zones.port, zones.units, zones.capacityPages());
        this.zones = zones;
    }

    @Override
    public int maxOpen() {
        return zones.maxActive();
    }

    @Override
    public boolean append(int segment, int pages, @Nullable ByteBuffer source, Completion completion, int token) {
        int page = advance(segment, pages);
        if (zones.state(segment) == Zones.State.READ_ONLY) {
            return false;
        }
        zones.write(segment, page, pages, source, completion, token);
        return true;
    }

    @Override
    public void finish(int segment) {
        super.finish(segment);
        if (written(segment) > 0 && zones.state(segment) != Zones.State.READ_ONLY) {
            zones.finish(segment, Completion.IGNORE, 0);
        }
    }

    @Override
    public long read(int segment, int page, int pages, @Nullable ByteBuffer target) {
        checkRead(segment, page, pages);
        return page + pages > zones.writePointer(segment) ? FAILED : zones.read(segment, page, pages, target);
    }

    @Override
    public boolean fetch(
            int segment, int page, int pages, @Nullable ByteBuffer target, Completion completion, int token) {
        checkRead(segment, page, pages);
        return zones.fetch(segment, page, pages, target, completion, token);
    }

    @Override
    boolean startErase(int segment, Completion completion) {
        if (zones.state(segment) == Zones.State.READ_ONLY) {
            zones.offline(segment);
            return false;
        }
        return zones.reset(segment, completion, segment);
    }

    @Override
    void retire(int segment) {
        zones.offline(segment);
    }
}
