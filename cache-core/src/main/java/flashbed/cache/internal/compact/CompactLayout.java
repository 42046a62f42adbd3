package flashbed.cache.internal.compact;

import flashbed.cache.spi.Item;

/**
 * What an object costs in a Compact Cache. A bucket has the space of 8 entries with the largest value.
 *
 * @param keyBytes the one size of keys; shorter ones are padded
 * @param valueBytes the size of values or, if they are variable, the largest
 * @param expires whether entries have an expiry
 */
record CompactLayout(int keyBytes, int valueBytes, boolean variable, boolean expires) {
    private static final int ENTRIES = 8;
    private static final int VARIABLE_BUCKET_BYTES = 3;
    private static final int VARIABLE_ENTRY_BYTES = 4;
    private static final int EXPIRY_BYTES = 4;

    boolean accepts(Item item) {
        return item.keySize() <= keyBytes
                && item.size() - item.keySize() <= valueBytes
                && (expires || item.expirySecond() == Item.NEVER);
    }

    int entryBytes(int valueSize) {
        return keyBytes + (variable ? VARIABLE_ENTRY_BYTES + valueSize : valueBytes) + (expires ? EXPIRY_BYTES : 0);
    }

    /** The space for entries in one bucket. */
    int spaceBytes() {
        return ENTRIES * entryBytes(valueBytes);
    }

    int bucketBytes() {
        return spaceBytes() + (variable ? VARIABLE_BUCKET_BYTES : 0);
    }
}
