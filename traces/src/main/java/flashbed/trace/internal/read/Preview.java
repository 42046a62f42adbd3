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
    static final String ONE_KEY = "all have one key";

    private static final int SHOWN = 5;
    private static final List<String> OPS = List.of("get", "set", "add", "replace", "delete", "modify");

    /** In fewer requests than this, one key or times that fall may be chance. */
    private static final int MIN_TO_JUDGE = 12;

    private static final long WEEK_NS = 7 * 86_400 * SECOND_NS;

    /** {@code place} is a key's id, or the offset of a block request. It is put into words only if someone asks. */
    private record Shown(
            long timeNs,
            byte op,
            List<String> keyTexts,
            boolean block,
            long place,
            long keyBytes,
            long bytes,
            long ttlSeconds) {
        String words() {
            String time = timeNs < 0
                    ? ""
                    : "at " + BigDecimal.valueOf(timeNs, 9).stripTrailingZeros().toPlainString() + " s, ";
            List<String> texts = keyTexts.stream().map(Words::quote).toList();
            if (block) {
                return time + (op == Op.GET ? "read " : op == Op.DELETE ? "discard " : "write ")
                        + Words.count(bytes, "byte")
                        + " at byte " + Words.grouped(place)
                        + (texts.size() < 2
                                ? ""
                                : " of volume " + String.join(" ", texts.subList(0, texts.size() - 1)));
            }
            return time + (op >= 0 && op < OPS.size() ? OPS.get(op) : "operation " + op)
                    + " key " + (texts.isEmpty() ? Long.toUnsignedString(place) : String.join(" ", texts))
                    + (keyBytes > 0 ? " of " + Words.count(keyBytes, "byte") : "")
                    + (bytes == NO_SIZE ? "" : ", value of " + Words.count(bytes, "byte"))
                    + (ttlSeconds > 0 ? ", TTL " + ttlSeconds + " s" : "");
        }
    }

    private final List<Shown> shown = new ArrayList<>();
    private List<String> keyTexts = List.of();
    private long timeNs = -1;
    private int steps;
    private int falls;
    private int leaps;
    private int ties;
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
            ties += timeNs == this.timeNs ? 1 : 0;
            leaps += Math.abs(timeNs - this.timeNs) > WEEK_NS ? 1 : 0;
        }
        this.timeNs = timeNs;
    }

    @Override
    public void request(byte op, long id, long keyBytes, long valueBytes, long ttlSeconds) {
        sizeless |= valueBytes == NO_SIZE;
        count(id, valueBytes);
        if (!isFull()) {
            shown.add(new Shown(timeNs, op, keyTexts, false, id, keyBytes, valueBytes, ttlSeconds));
        }
    }

    @Override
    public void blocks(byte op, long volume, long offsetBytes, long lengthBytes) {
        block = true;
        count(volume * Bits.GOLDEN + offsetBytes, lengthBytes);
        if (!isFull()) {
            shown.add(new Shown(timeNs, op, keyTexts, true, offsetBytes, 0, lengthBytes, 0));
        }
    }

    private void count(long key, long bytes) {
        firstKey = requests++ == 0 ? key : firstKey;
        severalKeys |= key != firstKey;
        maxBytes = Math.max(maxBytes, bytes);
    }

    @Override
    public void ignore(String reason) {}

    @Override
    public void notice(String sentence) {}

    /** Whether {@link #shown} is complete. */
    boolean isFull() {
        return shown.size() == SHOWN;
    }

    public List<String> shown() {
        return shown.stream().map(Shown::words).toList();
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

    /** Whether most requests share their time with another, which a column of addresses or row numbers would not. */
    boolean hasCoarseClock() {
        return ties * 2 > steps;
    }

    /** What is odd about the keys or sizes, as a clause. */
    @Nullable
    String oddity() {
        if (requests > 1 && maxBytes == 0 && !sizeless) {
            return "all have size 0";
        }
        return requests >= MIN_TO_JUDGE && !severalKeys ? ONE_KEY : null;
    }

    /** Whether the lengths of block requests look like counts of sectors. */
    boolean hasTinyBlocks() {
        return block && maxBytes > 0 && maxBytes < 512;
    }
}
