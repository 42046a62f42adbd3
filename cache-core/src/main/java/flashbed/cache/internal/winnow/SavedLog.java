package flashbed.cache.internal.winnow;

import flashbed.device.Segments;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The closed segments and their live objects, as a clean stop saves them. The index is rebuilt from those. */
final class SavedLog {
    private static final int NONE = -1;

    private SavedLog() {}

    static void save(Log log, DataOutput out) throws IOException {
        out.writeInt(log.closed.size());
        for (Segment segment : log.closed) {
            out.writeInt(segment.number);
            out.writeInt(segment.stream);
            out.writeInt(segment.used);
            out.writeInt(segment.next != null && segment.next.liveHead() != null ? segment.next.number : NONE);
            for (int slot = 0; slot < segment.slots(); slot++) {
                if (segment.isLive(slot)) {
                    out.writeInt(segment.offset(slot));
                    out.writeLong(segment.id(slot));
                    out.writeInt(segment.size(slot));
                    out.writeInt(segment.expirySecond(slot));
                }
            }
            out.writeInt(NONE);
        }
    }

    /** Leaves out the objects for which a DRAM budget that has shrunk has no room. */
    static void load(DataInput in, Layout layout, Segments flash, Log log, Index index) throws IOException {
        Map<Integer, Segment> byNumber = new HashMap<>();
        Map<Integer, Integer> nextNumbers = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            var segment = new Segment(in.readInt(), in.readInt(), null);
            segment.used = in.readInt();
            nextNumbers.put(segment.number, in.readInt());
            for (int offset = in.readInt(); offset != NONE; offset = in.readInt()) {
                int slot = segment.add(in.readLong(), offset, in.readInt(), in.readInt());
                if (!index.isFull()) {
                    index.link(segment, slot);
                }
            }
            byNumber.put(segment.number, segment);
            log.closed.add(segment);
            flash.resume(segment.number, segment.stream, log.pagesOnFlash(segment));
        }
        for (Segment segment : log.closed) {
            segment.next = byNumber.get(nextNumbers.get(segment.number));
        }
        for (Segment segment : log.closed) {
            findHeads(segment, layout);
        }
    }

    /** Makes a segment's last object the head of those into which it runs. */
    private static void findHeads(Segment owner, Layout layout) {
        int slot = owner.slots() - 1;
        int beyond = slot < 0 ? 0 : owner.offset(slot) + layout.span(owner.size(slot)) - layout.segmentBytes();
        for (Segment segment = owner; beyond > 0; beyond -= layout.segmentBytes()) {
            segment = Objects.requireNonNull(segment.next);
            segment.head = new Segment.Head(owner, slot, Math.min(beyond, layout.segmentBytes()));
        }
    }
}
