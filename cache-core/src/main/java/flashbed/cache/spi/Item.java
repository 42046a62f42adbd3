package flashbed.cache.spi;

import java.util.Arrays;

/**
 * One object on its way into or out of a cache. The caller reuses it for every request, so a cache copies what it keeps.
 * Key and value count, and travel, as one run of bytes.
 */
public final class Item {
    /** The expiry of an object that does not expire. */
    public static final int NEVER = Integer.MAX_VALUE;

    private final boolean carriesBytes;
    private byte[] bytes = new byte[0];
    private long id;
    private int size;
    private int keySize;
    private int expirySecond = NEVER;
    private long readyNs;

    /** @param carriesBytes false in a replay on {@code sim}, where an object is only its id, size and expiry */
    public Item(boolean carriesBytes) {
        this.carriesBytes = carriesBytes;
    }

    /** Starts a request for this key. {@code keySize} is 0 where the trace gives none. */
    public Item key(long id, int keySize) {
        this.id = id;
        this.keySize = keySize;
        this.readyNs = 0;
        return this;
    }

    /** Describes the object, and makes {@link #bytes} long enough for it. */
    public Item object(int size, int expirySecond) {
        this.size = size;
        this.expirySecond = expirySecond;
        if (carriesBytes && bytes.length < size) {
            bytes = Arrays.copyOf(bytes, Math.max(size, Math.min(1 << 20, 2 * bytes.length)));
        }
        return this;
    }

    /** Notes that the request's answer waits for a flash read that ends at {@code timeNs}. */
    public void waitUntil(long timeNs) {
        readyNs = Math.max(readyNs, timeNs);
    }

    public long id() {
        return id;
    }

    /** Key plus value, in bytes. */
    public int size() {
        return size;
    }

    public int keySize() {
        return keySize;
    }

    /** The second on the cache's clock from which the object is gone, or {@link #NEVER}. */
    public int expirySecond() {
        return expirySecond;
    }

    public boolean carriesBytes() {
        return carriesBytes;
    }

    /** The object is the first {@link #size} of these, if the item carries bytes. */
    public byte[] bytes() {
        return bytes;
    }

    /** When the last flash read of this request ends; 0 if there was none. */
    public long readyNs() {
        return readyNs;
    }
}
