package flashbed.cache.parts;

import java.util.Arrays;

/** A small Bloom filter for each set, as in CacheLib: four hashes, each with a quarter of the bits. */
public final class BloomFilters {
    private static final int HASHES = 4;

    private final int bytesPerSet;
    private final long[] words;
    private final int wordsPerSet;

    /** With 0 bytes there is no filter, and every key may be there. */
    public BloomFilters(int sets, int bytesPerSet) {
        this.bytesPerSet = bytesPerSet;
        this.wordsPerSet = (bytesPerSet + 7) / 8;
        this.words = new long[Math.multiplyExact(sets, wordsPerSet)];
    }

    public boolean mayContain(int set, long id) {
        return missingBits(set, id) == 0;
    }

    /** Not 0 if the filter rules the key out. */
    public long missingBits(int set, long id) {
        long hash = hash(id);
        if (bytesPerSet == Long.BYTES) {
            return bitsOfWord(hash) & ~words[set];
        }
        long missing = 0;
        for (int i = 0; i < HASHES && exist(); i++) {
            int bit = bit(hash, i);
            missing |= (1L << bit) & ~words[set * wordsPerSet + (bit >>> 6)];
        }
        return missing;
    }

    /** Empties the set's filter. A key cannot be taken out of one, so a set that loses a key adds the others again. */
    public void clear(int set) {
        Arrays.fill(words, set * wordsPerSet, (set + 1) * wordsPerSet, 0);
    }

    public void add(int set, long id) {
        long hash = hash(id);
        if (bytesPerSet == Long.BYTES) {
            words[set] |= bitsOfWord(hash);
            return;
        }
        for (int i = 0; i < HASHES && exist(); i++) {
            int bit = bit(hash, i);
            words[set * wordsPerSet + (bit >>> 6)] |= 1L << bit;
        }
    }

    public long touch(int set) {
        return exist() ? words[set * wordsPerSet] : 0;
    }

    public boolean exist() {
        return bytesPerSet > 0;
    }

    public int bytesPerSet() {
        return bytesPerSet;
    }

    /** Unrelated to the hash that chose the set. */
    private static long hash(long id) {
        return Hashing.mix(Hashing.mix(id));
    }

    /** What {@link #bit} comes to for the usual filter, of one word, which every write of a set fills anew. */
    private static long bitsOfWord(long hash) {
        return 1L << (hash >>> 12 & 15)
                | 1L << (16 + (hash >>> 28 & 15))
                | 1L << (32 + (hash >>> 44 & 15))
                | 1L << (48 + (hash >>> 60));
    }

    private int bit(long hash, int index) {
        int bitsPerHash = bytesPerSet * (Byte.SIZE / HASHES);
        return index * bitsPerHash + ((((int) (hash >>> (16 * index)) & 0xffff) * bitsPerHash) >>> 16);
    }
}
