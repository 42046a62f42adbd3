package flashbed.cache.internal.compact;

import com.dynatrace.hash4j.consistent.ConsistentBucketHasher;
import com.dynatrace.hash4j.consistent.ConsistentHashing;
import com.dynatrace.hash4j.random.PseudoRandomGeneratorProvider;
import flashbed.cache.parts.Hashing;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A consistent hash picks a key's slab and a second hash its bucket. Objects enter at the head and leave at the tail. */
final class CompactCache implements Cache {
    private static final @Nullable Bucket[] UNTOUCHED = new Bucket[0];

    private final ConsistentBucketHasher slabHasher =
            ConsistentHashing.jumpBackHash(PseudoRandomGeneratorProvider.splitMix64_V1());
    private final List<@Nullable Bucket[]> slabs = new ArrayList<>();
    private final CacheContext context;
    private final CompactLayout layout;
    private final int slabBytes;
    private final int bucketsPerSlab;
    private final boolean promotes;
    private long entries;
    private long evictions;

    CompactCache(CacheContext context, CompactLayout layout, int slabBytes, long bytes, boolean promotes) {
        this.context = context;
        this.layout = layout;
        this.slabBytes = slabBytes;
        this.bucketsPerSlab = slabBytes / layout.bucketBytes();
        this.promotes = promotes;
        resize(bytes);
    }

    /**
     * Changes the size to the whole slabs that fit {@code bytes}, at least one. Only keys whose slab changes are lost.
     * Growing clears them out of their old slab, or shrinking again would bring their old values back.
     */
    void resize(long bytes) {
        int count = (int) Math.max(1, Math.min(Integer.MAX_VALUE, bytes / slabBytes));
        int before = slabs.size();
        slabs.subList(Math.min(count, before), before).clear();
        while (slabs.size() < count) {
            slabs.add(UNTOUCHED);
        }
        for (int slab = 0; slab < before && count > before; slab++) {
            for (Bucket bucket : slabs.get(slab)) {
                for (int entry = bucket == null ? -1 : bucket.count() - 1; bucket != null && entry >= 0; entry--) {
                    if (slabOf(bucket.id(entry)) != slab) {
                        bucket.remove(entry);
                    }
                }
            }
        }
        entries = count(Integer.MIN_VALUE);
    }

    private int slabOf(long id) {
        return slabHasher.getBucket(Hashing.mix(id), slabs.size());
    }

    private Bucket bucketOf(long id) {
        int slab = slabOf(id);
        if (slabs.get(slab) == UNTOUCHED) {
            slabs.set(slab, new Bucket[bucketsPerSlab]);
        }
        @Nullable Bucket[] buckets = slabs.get(slab);
        int index = (int) Hashing.scale(Hashing.mix(Hashing.mix(id)), bucketsPerSlab);
        Bucket bucket = buckets[index];
        if (bucket == null) {
            bucket = new Bucket();
            buckets[index] = bucket;
        }
        return bucket;
    }

    private int findLive(Bucket bucket, long id) {
        int entry = bucket.find(id);
        if (entry != Bucket.ABSENT && layout.expires() && bucket.expirySecond(entry) <= context.nowSecond()) {
            remove(bucket, entry);
            return Bucket.ABSENT;
        }
        return entry;
    }

    @Override
    public boolean get(Item item) {
        Bucket bucket = bucketOf(item.id());
        int entry = findLive(bucket, item.id());
        if (entry == Bucket.ABSENT) {
            return false;
        }
        bucket.load(entry, item);
        if (promotes) {
            bucket.promote(entry);
        }
        return true;
    }

    @Override
    public boolean contains(Item item) {
        return findLive(bucketOf(item.id()), item.id()) != Bucket.ABSENT;
    }

    @Override
    public boolean put(Item item) {
        Bucket bucket = without(item.id());
        if (!layout.accepts(item)) {
            return false;
        }
        int space = layout.entryBytes(item.size() - item.keySize());
        while (bucket.usedBytes() + space > layout.spaceBytes()) {
            evictions += bucket.expirySecond(bucket.count() - 1) > context.nowSecond() ? 1 : 0;
            remove(bucket, bucket.count() - 1);
        }
        bucket.addFirst(item, space);
        entries++;
        return true;
    }

    @Override
    public void delete(Item item) {
        without(item.id());
    }

    /** Removes the key, and gives its bucket. */
    private Bucket without(long id) {
        Bucket bucket = bucketOf(id);
        int entry = bucket.find(id);
        if (entry != Bucket.ABSENT) {
            remove(bucket, entry);
        }
        return bucket;
    }

    private void remove(Bucket bucket, int entry) {
        bucket.remove(entry);
        entries--;
    }

    @Override
    public void report(Readings readings) {
        readings.add(Metric.EVICTIONS, evictions);
        readings.add(Metric.DRAM_BYTES, (long) slabs.size() * slabBytes);
        readings.add(Metric.OBJECTS, readings.isThorough() ? count(context.nowSecond()) : entries);
    }

    /** The entries that have not expired by this second. */
    private long count(int now) {
        long objects = 0;
        for (@Nullable Bucket[] buckets : slabs) {
            for (Bucket bucket : buckets) {
                for (int entry = 0; bucket != null && entry < bucket.count(); entry++) {
                    objects += bucket.expirySecond(entry) > now ? 1 : 0;
                }
            }
        }
        return objects;
    }
}
