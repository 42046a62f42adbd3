import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.settings.Setting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A DRAM cache in which each key has one possible slot, and evicts whatever is there. */
public final class DirectMapped implements CacheDesign {
    private static final Setting<Integer> SLOTS = Setting.count(
                    "slots", "How many objects --cache direct-mapped holds.", 1, Integer.MAX_VALUE)
            .byDefault("65536");

    @Override
    public String name() {
        return "direct-mapped";
    }

    @Override
    public String summary() {
        return "One slot for each key, of --slots in all.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(SLOTS);
    }

    @Override
    public Cache build(CacheContext context) {
        return new Table(context, context.settings().get(SLOTS), new HashMap<>());
    }

    private record Stored(long id, int size, int expirySecond) {}

    private record Table(CacheContext context, int slots, Map<Integer, Stored> bySlot) implements Cache {
        private int slotOf(Item item) {
            return Math.floorMod(item.id(), slots);
        }

        @Override
        public boolean contains(Item item) {
            Stored stored = bySlot.get(slotOf(item));
            return stored != null && stored.id() == item.id() && context.nowSecond() < stored.expirySecond();
        }

        @Override
        public boolean get(Item item) {
            if (!contains(item)) {
                return false;
            }
            Stored stored = bySlot.get(slotOf(item));
            item.object(stored.size(), stored.expirySecond());
            return true;
        }

        @Override
        public boolean put(Item item) {
            bySlot.put(slotOf(item), new Stored(item.id(), item.size(), item.expirySecond()));
            return true;
        }

        @Override
        public void delete(Item item) {
            if (contains(item)) {
                bySlot.remove(slotOf(item));
            }
        }

        @Override
        public void report(Readings readings) {
            readings.add(Metric.OBJECTS, bySlot.size());
        }
    }
}
