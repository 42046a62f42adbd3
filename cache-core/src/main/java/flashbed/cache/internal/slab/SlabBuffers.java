package flashbed.cache.internal.slab;

import flashbed.cache.parts.Buffers;
import flashbed.device.Scheduler;
import flashbed.device.Segments;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Buffers of one slab each. In a live cache a flushed slab keeps its own, and serves reads from it, until the memory is
 * needed. A replay reads the flash, so that its counts are the same with and without bytes.
 */
final class SlabBuffers {
    private final Buffers pool;
    private final int slabBytes;
    private final boolean keepsFlushed;
    /** Oldest first. */
    private final ArrayDeque<Slab> kept = new ArrayDeque<>();

    SlabBuffers(Segments store, Scheduler scheduler) {
        this.pool = new Buffers(store.keepsBytes());
        this.slabBytes = store.segmentBytes();
        this.keepsFlushed = !scheduler.isSimulated();
    }

    @Nullable
    ByteBuffer take() {
        return pool.take(slabBytes);
    }

    void give(@Nullable ByteBuffer buffer) {
        pool.give(buffer);
    }

    void flushed(Slab slab) {
        if (keepsFlushed && slab.bytes != null) {
            kept.add(slab);
        } else {
            takeFrom(slab);
        }
    }

    void keepAtMost(int slabs) {
        while (kept.size() > Math.max(0, slabs)) {
            takeFrom(kept.element());
        }
    }

    void takeFrom(Slab slab) {
        if (slab.bytes != null) {
            kept.remove(slab);
            pool.give(slab.bytes);
            slab.bytes = null;
        }
    }
}
