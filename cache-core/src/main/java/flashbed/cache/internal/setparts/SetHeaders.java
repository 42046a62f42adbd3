package flashbed.cache.internal.setparts;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * The item headers of every set. The engine decides from these on all devices. A real cache finds them in the page that
 * it has read, so they are looked at only after such a read, and are not charged as DRAM.
 */
public final class SetHeaders {
    public static final int ABSENT = -1;

    private static final long[] NEVER_WRITTEN = {0};

    /** A set is its generation and count, then two longs for each entry: the id and the {@link Header}. */
    private final long[][] sets;

    private long total;

    public SetHeaders(int count) {
        sets = new long[count][];
        Arrays.fill(sets, NEVER_WRITTEN);
    }

    public int count(int set) {
        return (int) sets[set][0];
    }

    /** How often the set has been written. */
    public int generation(int set) {
        return (int) (sets[set][0] >>> 32);
    }

    /** Loads a word of each of the first cache lines of these sets. */
    public long touch(int[] numbers, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += sets[numbers[i]][0];
        }
        // A loop of its own, or these loads would each wait for the length in the first line.
        for (int i = 0; i < count; i++) {
            long[] words = sets[numbers[i]];
            int last = words.length - 1;
            sum += words[Math.min(last, 8)] + words[Math.min(last, 16)] + words[Math.min(last, 24)];
        }
        return sum;
    }

    public int find(int set, long id) {
        long[] words = sets[set];
        for (int entry = 0; entry < (int) words[0]; entry++) {
            if (words[1 + 2 * entry] == id) {
                return entry;
            }
        }
        return ABSENT;
    }

    public void copyInto(int set, Entries entries) {
        entries.copyFrom(sets[set], 1, count(set));
    }

    public int size(int set, int entry) {
        return Header.size(sets[set][2 + 2 * entry]);
    }

    public int expirySecond(int set, int entry) {
        return Header.expirySecond(sets[set][2 + 2 * entry]);
    }

    /** Replaces the set's entries, as its next generation. */
    public void store(int set, Entries entries) {
        int count = entries.count();
        total += count - count(set);
        long head = (generation(set) + 1L) << 32 | count;
        if (sets[set] == NEVER_WRITTEN || sets[set].length < 1 + 2 * count) {
            sets[set] = new long[1 + 2 * (count + count / 8 + 2)];
        }
        sets[set][0] = head;
        entries.copyTo(sets[set], 1);
    }

    public void save(int set, DataOutput out) throws IOException {
        for (int word = 0; word < 1 + 2 * count(set); word++) {
            out.writeLong(sets[set][word]);
        }
    }

    public void load(int set, DataInput in) throws IOException {
        long head = in.readLong();
        long[] words = new long[1 + 2 * (int) head];
        words[0] = head;
        for (int word = 1; word < words.length; word++) {
            words[word] = in.readLong();
        }
        sets[set] = words;
        total += count(set);
    }

    /** The entries of all sets, expired or not. */
    public long total() {
        return total;
    }

    public long unexpired(int nowSecond) {
        long found = 0;
        for (int set = 0; set < sets.length; set++) {
            for (int entry = 0; entry < count(set); entry++) {
                found += expirySecond(set, entry) > nowSecond ? 1 : 0;
            }
        }
        return found;
    }
}
