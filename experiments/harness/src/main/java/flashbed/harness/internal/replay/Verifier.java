package flashbed.harness.internal.replay;

import flashbed.cache.parts.DigestMap;
import flashbed.cache.parts.Hashing;
import flashbed.cache.spi.Item;

/** Remembers the latest write of every key, and checks hits against it. */
final class Verifier {
    private static final long PRESENT = Long.MIN_VALUE;

    private final DigestMap headers = new DigestMap();
    private final DigestMap versions = new DigestMap();

    void written(Item item, long version) {
        headers.put(Hashing.mix(item.id()), header(item));
        if (item.carriesBytes()) {
            versions.put(Hashing.mix(item.id()), PRESENT | version);
        }
    }

    void removed(long id) {
        headers.remove(Hashing.mix(id));
        versions.remove(Hashing.mix(id));
    }

    /** Whether a hit is the key's latest write, and that has neither been deleted nor expired. */
    boolean isLatest(Item hit, int arrivalSecond) {
        long key = Hashing.mix(hit.id());
        return headers.get(key) == header(hit)
                && hit.expirySecond() > arrivalSecond
                && (!hit.carriesBytes() || Payloads.matches(hit, versions.get(key) & ~PRESENT));
    }

    private static long header(Item item) {
        return PRESENT | (long) item.size() << 32 | item.expirySecond();
    }
}
