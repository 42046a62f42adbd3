package flashbed.cache.spi;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Told of each object that a cache evicts or clears; not of those that are replaced or deleted. It must not wait. */
@FunctionalInterface
public interface Evictions {
    Evictions IGNORE = (id, size, expired, stored, offset) -> {};

    /** @param stored holds the object at {@code offset}, as {@code ItemCodec} lays it out; null if its bytes are not known */
    void evicted(long id, int size, boolean expired, @Nullable ByteBuffer stored, int offset);
}
