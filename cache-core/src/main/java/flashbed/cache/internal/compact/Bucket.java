package flashbed.cache.internal.compact;

import flashbed.cache.spi.Item;
import java.util.Arrays;

/** A few objects, the newest or most recently promoted first. */
final class Bucket {
    static final int ABSENT = -1;

    private static final byte[][] NO_PAYLOADS = new byte[0][];

    /** Three longs for each entry: the id; the size and the expiry; the space that it takes. */
    private long[] words = new long[3 * 8];

    private byte[][] payloads = NO_PAYLOADS;
    private int count;
    private int usedBytes;

    int count() {
        return count;
    }

    int usedBytes() {
        return usedBytes;
    }

    int find(long id) {
        for (int entry = 0; entry < count; entry++) {
            if (id(entry) == id) {
                return entry;
            }
        }
        return ABSENT;
    }

    long id(int entry) {
        return words[3 * entry];
    }

    int expirySecond(int entry) {
        return (int) words[3 * entry + 1];
    }

    void load(int entry, Item item) {
        item.object((int) (words[3 * entry + 1] >>> 32), expirySecond(entry));
        if (item.carriesBytes()) {
            System.arraycopy(payloads[entry], 0, item.bytes(), 0, item.size());
        }
    }

    void addFirst(Item item, int spaceBytes) {
        if (3 * count == words.length) {
            words = Arrays.copyOf(words, 2 * words.length);
        }
        words[3 * count] = item.id();
        words[3 * count + 1] = (long) item.size() << 32 | Integer.toUnsignedLong(item.expirySecond());
        words[3 * count + 2] = spaceBytes;
        if (item.carriesBytes()) {
            if (payloads.length <= count) {
                payloads = Arrays.copyOf(payloads, words.length / 3);
            }
            payloads[count] = Arrays.copyOf(item.bytes(), item.size());
        }
        usedBytes += spaceBytes;
        promote(count++);
    }

    void promote(int entry) {
        long id = words[3 * entry];
        long header = words[3 * entry + 1];
        long space = words[3 * entry + 2];
        System.arraycopy(words, 0, words, 3, 3 * entry);
        words[0] = id;
        words[1] = header;
        words[2] = space;
        if (payloads.length > 0) {
            byte[] payload = payloads[entry];
            System.arraycopy(payloads, 0, payloads, 1, entry);
            payloads[0] = payload;
        }
    }

    void remove(int entry) {
        usedBytes -= (int) words[3 * entry + 2];
        count--;
        System.arraycopy(words, 3 * (entry + 1), words, 3 * entry, 3 * (count - entry));
        if (payloads.length > 0) {
            System.arraycopy(payloads, entry + 1, payloads, entry, count - entry);
        }
    }
}
