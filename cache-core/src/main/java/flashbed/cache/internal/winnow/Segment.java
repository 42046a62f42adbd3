package flashbed.cache.internal.winnow;

import flashbed.cache.spi.Item;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One filling of a segment of flash, with a slot for each object that begins in it. Objects lie end to end, so the last
 * may run on into the {@link #next} segments, whose {@link #head} it then is.
 */
final class Segment {
    enum State {
        LIVE,
        /** The object is gone, but its slot still takes DRAM. */
        DEAD,
        RELEASED
    }

    /** An object that began in an earlier segment, and has {@code bytes} in this one. */
    record Head(Segment owner, int slot, int bytes) {}

    private static final State[] STATES = State.values();

    // A slot is three longs: the id; the offset and the size; the expiry and the state.
    private static final int WORDS = 3;

    final int number;
    final int stream;

    /** The bytes written so far, the head's included. */
    int used;

    @Nullable
    Head head;

    @Nullable
    Segment next;

    /** Whether a write has failed, so that nothing in it can be trusted. */
    boolean failed;

    /** The bytes of the live objects that begin here, as far as they lie here. */
    int ownBytes;

    private long[] words = new long[16 * WORDS];
    private int slots;
    private int firstExpirySecond = Item.NEVER;
    private int lastExpirySecond;

    Segment(int number, int stream) {
        this.number = number;
        this.stream = stream;
    }

    /** Gives the new slot, which is not live yet. */
    int add(long id, int offset, int size, int expirySecond) {
        if (slots * WORDS == words.length) {
            words = Arrays.copyOf(words, (slots + slots / 2) * WORDS);
        }
        words[slots * WORDS] = id;
        words[slots * WORDS + 1] = (long) offset << 32 | size;
        words[slots * WORDS + 2] = (long) expirySecond << 32;
        setState(slots, State.RELEASED);
        firstExpirySecond = Math.min(firstExpirySecond, expirySecond);
        lastExpirySecond = Math.max(lastExpirySecond, expirySecond);
        return slots++;
    }

    int slots() {
        return slots;
    }

    long id(int slot) {
        return words[slot * WORDS];
    }

    int offset(int slot) {
        return (int) (words[slot * WORDS + 1] >>> 32);
    }

    int size(int slot) {
        return (int) words[slot * WORDS + 1];
    }

    int expirySecond(int slot) {
        return (int) (words[slot * WORDS + 2] >> 32);
    }

    int firstExpirySecond() {
        return firstExpirySecond;
    }

    boolean expires(int slot) {
        return expirySecond(slot) != Item.NEVER;
    }

    State state(int slot) {
        return STATES[(int) words[slot * WORDS + 2]];
    }

    boolean isLive(int slot) {
        return state(slot) == State.LIVE;
    }

    @SuppressWarnings("EnumOrdinal")
    void setState(int slot, State state) {
        words[slot * WORDS + 2] = (long) expirySecond(slot) << 32 | state.ordinal();
    }

    /** The head, if its object is live. */
    @Nullable
    Head liveHead() {
        return head != null && head.owner().isLive(head.slot()) ? head : null;
    }

    /** Its live bytes, or {@code most} if more. Expiry shows only once it has taken every object that begins here. */
    int liveBytes(int nowSecond, int most) {
        int own = lastExpirySecond > nowSecond ? ownBytes : 0;
        Head live = own < most ? liveHead() : null;
        return Math.min(most, own + (live == null ? 0 : live.bytes()));
    }
}
