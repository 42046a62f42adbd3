package flashbed.trace.internal.read;

import flashbed.common.internal.Words;
import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a trace's first requests, to put a few of them into words and to judge whether they make sense. */
public final class Preview implements RequestSink {
    private static final int SHOWN = 5;
    private static final List<String> OPS = List.of("get", "set", "add", "replace", "delete", "modify");

    /** In fewer requests than this, one key or times that fall may be chance. */
    private static final int MIN_TO_JUDGE = 12;

    private static final long WEEK_NS = 7 * 86_400 * SECOND_NS;

    private final List<String> shown = new ArrayList<>();
    private List<String> keyTexts = List.of();
    private long timeNs = -1;
    private int steps;
    private int falls;
    private int leaps;
    private long requests;
    private long firstKey;
    private boolean severalKeys;
    private long maxBytes;
    private boolean block;
    private boolean sizeless;

    /** How the row that comes next spells its key, or its volume and address. */
    void keyTexts(List<String> texts) {
        keyTexts = texts;
    }

    @Override
    public void at(long timeNs, long tickNs) {
        if (this.timeNs >= 0) {
            steps++;
            falls += timeNs < this.timeNs ? 1 : 0;
            leaps += Math.abs(timeNs - this.timeNs) > WEEK_NS ? 1 : 0;
        }
        this.timeNs = timeNs;
    }

    @Override
    public void request(byte op, long id, long keyBytes, long valueBytes, long ttlSeconds) {
        sizeless |= valueBytes == NO_SIZE;
        count(id, valueBytes);
        if (!isFull()) {
            show(name(op) + " key " + (keyTexts.isEmpty() ? Long.toUnsignedString(id) : String.join(" ", keyTexts))
                    + (keyBytes > 0 ? " of " + Words.count(keyBytes, "byte") : "")
                    + (valueBytes == NO_SIZE ? "" : ", value of " + Words.count(valueBytes, "byte"))
                    + (ttlSeconds > 0 ? ", TTL " + ttlSeconds + " s" : ""));
        }
    }

    @Override
    public void blocks(byte op, long volume, long offsetBytes, long lengthBytes) {
        block = true;
        count(volume * Bits.GOLDEN + offsetBytes, lengthBytes);
        if (!isFull()) {
            show((op == Op.GET ? "read " : op == Op.DELETE ? "discard " : "write ") + Words.count(lengthBytes, "byte")
                    + " at byte " + Words.grouped(offsetBytes)
                    + (keyTexts.size() < 2
                            ? ""
                            : " of volume " + String.join(" ", keyTexts.subList(0, keyTexts.size() - 1))));
        }
    }

    private static String name(byte op) {
        return op >= 0 && op < OPS.size() ? OPS.get(op) : "operation " + op;
    }

    private void count(long key, long bytes) {
        firstKey = requests++ == 0 ? key : firstKey;
        severalKeys |= key != firstKey;
        maxBytes = Math.max(maxBytes, bytes);
    }

    private void show(String request) {
        shown.add(
                timeNs < 0
                        ? request
                        : "at "
                                + BigDecimal.valueOf(timeNs, 9)
                                        .stripTrailingZeros()
                                        .toPlainString() + " s, " + request);
    }

    @Override
    public void ignore(String reason) {}

    @Override
    public void notice(String sentence) {}

    /** Whether {@link #shown} is complete. */
    public boolean isFull() {
        return shown.size() == SHOWN;
    }

    public List<String> shown() {
        return List.copyOf(shown);
    }

    boolean hasRequests() {
        return requests > 0;
    }

    public boolean hasTimes() {
        return timeNs >= 0;
    }

    public boolean block() {
        return block;
    }

    public boolean hasSizes() {
        return !sizeless;
    }

    /** Whether the times could be a clock's. Bytes that are no times also leap about. */
    boolean timesRise(boolean binary) {
        return (steps + 1 < MIN_TO_JUDGE || falls * 3 <= steps) && !(binary && leaps > 1 && leaps * 10 > steps);
    }

    /** What is odd about the keys or sizes, as a clause. */
    @Nullable
    String oddity() {
        if (requests >= MIN_TO_JUDGE && !severalKeys) {
            return "all have one key";
        }
        return requests > 1 && maxBytes == 0 && !sizeless ? "all have size 0" : null;
    }

    /** Whether the lengths of block requests look like counts of sectors. */
    boolean hasTinyBlocks() {
        return block && maxBytes > 0 && maxBytes < 512;
    }
}
