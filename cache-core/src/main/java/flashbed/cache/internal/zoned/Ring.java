package flashbed.cache.internal.zoned;

import flashbed.cache.spi.Item;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Some segments as a circular log of slots: appended at the head and given up at the tail, a slot at a time. A slot's
 * position only ever rises, and counts capacity, not addresses. One segment's worth stays free, since the tail's
 * segment cannot be reset before its last slot is given up.
 */
final class Ring {
    static final long NOWHERE = -1;

    private final Slots slots;
    private final int stream;

    /** The segment of each stretch of positions, modulo the length. */
    private final int[] segments;

    private final ArrayDeque<Integer> emptied = new ArrayDeque<>();
    private int usable;
    private long head;
    private long tail;

    Ring(Slots slots, int stream, int segments) {
        this.slots = slots;
        this.stream = stream;
        this.segments = new int[segments];
        this.usable = segments;
    }

    /** How many slots it can hold. This falls as segments wear out. */
    int capacity() {
        return Math.max(0, usable - 1) * slots.perSegment;
    }

    int room() {
        return capacity() - (int) (head - tail);
    }

    boolean isEmpty() {
        return head == tail;
    }

    long head() {
        return head;
    }

    long tail() {
        return tail;
    }

    /** Gives the position, or {@link #NOWHERE} if there is no room or the write was refused. It never waits. */
    long append(@Nullable ByteBuffer source) {
        if (room() < 1) {
            slots.fail(source);
            return NOWHERE;
        }
        if (head % slots.perSegment == 0) {
            segments[indexOf(head)] = emptied.isEmpty() ? slots.ssd.take(stream) : emptied.remove();
        }
        long position = head++;
        return slots.append(segments[indexOf(position)], source) ? position : NOWHERE;
    }

    /** As {@link Slots#read}, of a position from the tail on. */
    boolean read(long position, @Nullable ByteBuffer target, @Nullable Item request, long afterNs) {
        return slots.read(segments[indexOf(position)], (int) (position % slots.perSegment), target, request, afterNs);
    }

    /** Gives up the oldest slot. */
    void advance() {
        int segment = segments[indexOf(tail++)];
        if (tail % slots.perSegment != 0) {
            return;
        }
        slots.clock.events().gc("ring-full", segment, stream, -1, -1, -1);
        if (slots.ssd.reset(segment)) {
            emptied.add(segment);
        } else {
            usable--;
        }
    }

    private int indexOf(long position) {
        return (int) (position / slots.perSegment % segments.length);
    }
}
