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

    // A slot is two longs: the id; and the offset, the state and the size.
    private static final int WORDS = 2;
    private static final int SIZE_BITS = 30;
    private static final State[] STATES = State.values();
    private static final long[] NO_SLOTS = {};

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

    private long[] words;

    /** Empty until an object expires. */
    private int[] expirySeconds = {};

    private int slots;
    private int firstExpirySecond = Item.NEVER;
    private int lastExpirySecond;

    /** @param spare what another segment {@linkplain #giveUpSlots gave up}, if any did */
    Segment(int number, int stream, long @Nullable [] spare) {
        this.number = number;
        this.stream = stream;
        this.words = spare == null ? NO_SLOTS : spare;
    }

    /** Gives the new slot, which is not live yet. */
    int add(long id, int offset, int size, int expirySecond) {
        if (slots * WORDS == words.length) {
            words = Arrays.copyOf(words, (slots + slots / 4 + 16) * WORDS);
        }
        words[slots * WORDS] = id;
        words[slots * WORDS + 1] = (long) offset << 32 | size;
        if (expirySecond != Item.NEVER) {
            addExpiry(expirySecond);
        }
        lastExpirySecond = Math.max(lastExpirySecond, expirySecond);
        setState(slots, State.RELEASED);
        return slots++;
    }

    private void addExpiry(int expirySecond) {
        int known = expirySeconds.length;
        if (slots >= known) {
            expirySeconds = Arrays.copyOf(expirySeconds, words.length / WORDS);
            Arrays.fill(expirySeconds, known, expirySeconds.length, Item.NEVER);
        }
        expirySeconds[slots] = expirySecond;
        firstExpirySecond = Math.min(firstExpirySecond, expirySecond);
    }

    /** Once all its slots are released, their memory can serve another segment. They count as released from then on. */
    long[] giveUpSlots() {
        long[] given = words;
        words = NO_SLOTS;
        slots = 0;
        return given;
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
        return (int) words[slot * WORDS + 1] & ((1 << SIZE_BITS) - 1);
    }

    int expirySecond(int slot) {
        return slot < expirySeconds.length ? expirySeconds[slot] : Item.NEVER;
    }

    int firstExpirySecond() {
        return firstExpirySecond;
    }

    boolean expires(int slot) {
        return expirySecond(slot) != Item.NEVER;
    }

    State state(int slot) {
        return slot < slots ? STATES[(int) words[slot * WORDS + 1] >>> SIZE_BITS] : State.RELEASED;
    }

    boolean isLive(int slot) {
        return state(slot) == State.LIVE;
    }

    @SuppressWarnings("EnumOrdinal")
    void setState(int slot, State state) {
        words[slot * WORDS + 1] = (words[slot * WORDS + 1] & ~(3L << SIZE_BITS)) | (long) state.ordinal() << SIZE_BITS;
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
