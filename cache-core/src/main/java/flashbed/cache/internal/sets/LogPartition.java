package flashbed.cache.internal.sets;

import flashbed.common.internal.collect.IntStack;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One of KLog's circular logs, with the segment that is being filled in DRAM. */
final class LogPartition {
    final int number;
    final int firstPage;
    /** The index entries of each segment on flash, and of the buffer, oldest first. */
    final IntStack[] entries;

    final IntStack buffered = new IntStack();
    /** Rises for a segment each time it has been flushed, so that a read can tell whether it still is the same. */
    final int[] lives;

    /** The segment that the buffer will be written to. */
    int clean;

    int usedBytes;

    /** Room in the buffer that is kept for what the flush under way will readmit. */
    int reservedBytes;
    /** Key and value bytes in the buffer: from writers, and readmitted. */
    long freshBytes;

    long copiedBytes;

    @Nullable
    ByteBuffer buffer;

    LogPartition(int number, int firstPage, int segments) {
        this.number = number;
        this.firstPage = firstPage;
        this.entries = new IntStack[segments];
        this.lives = new int[segments];
        Arrays.setAll(entries, segment -> new IntStack());
    }

    /** The buffer has gone to the SSD. */
    void startBuffer() {
        clean = (clean + 1) % entries.length;
        buffered.clear();
        buffer = null;
        usedBytes = 0;
        freshBytes = 0;
        copiedBytes = 0;
    }
}
