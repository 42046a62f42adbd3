import flashbed.cache.policy.*;
import flashbed.cache.spi.*;
import flashbed.settings.*;
import flashbed.trace.*;
import java.nio.ByteBuffer;
import java.util.*;

/** One of each kind of plug-in that version 0.1.0 takes. */
public final class Everything {
    private Everything() {}

    private abstract static class Named {
        private final String name;

        Named(String name) { this.name = name; }

        public String name() { return name; }

        public String summary() { return "Compiled against version 0.1.0."; }
    }

    public static final class Gc extends Named implements GcPolicy {
        static final Setting<Double> BELOW = Setting.share("old-below", "Less live than this is copied.").byDefault("50%");

        public Gc() { super("old-gc"); }

        public List<Setting<?>> settings() { return List.of(BELOW); }

        public Collector open(Settings settings, Slabs slabs) {
            double below = settings.get(BELOW);
            slabs.trackHits();
            Ranking emptiest = slabs.rank(slab -> (long) slab.liveBytes() << 32 | slab.sequence());
            return round -> {
                SlabView victim = round.needsRoom() ? emptiest.first() : null;
                if (victim == null) {
                    return;
                }
                if (victim.liveShare() >= below || !round.canCopy()) {
                    round.countAsQuickGc();
                    round.drop(slabs.oldest().first());
                } else if (victim.readBytes() > 0) {
                    round.copyRead(victim);
                } else {
                    round.copy(victim);
                }
            };
        }
    }

    public static final class Ops extends Named implements OpsPolicy {
        record Sizes(int poolBlocks, int lowWatermark, int highWatermark) implements Tuner {}

        public Ops() { super("old-ops"); }

        public Tuner open(Settings settings, Slabs slabs) {
            return new Sizes(LEAST_BLOCKS, slabs.blocks() / 16, slabs.blocks() / 8);
        }
    }

    public static final class Admission extends Named implements AdmissionPolicy {
        public Admission() { super("old-admission"); }

        public Filter open(Settings settings, Flash flash) {
            return (id, size, hitInDram) -> size < flash.writeUnitBytes() / 32;
        }
    }

    /** Each key has one possible slot. */
    private static class Slots implements Cache {
        final Map<Integer, long[]> bySlot = new HashMap<>();
        final CacheContext context;
        final int slots;

        Slots(CacheContext context, int slots) {
            this.context = context;
            this.slots = slots;
        }

        int slotOf(long id) { return Math.floorMod(id, slots); }

        public boolean holds(long id) {
            long[] stored = bySlot.get(slotOf(id));
            return stored != null && stored[0] == id && context.nowSecond() < stored[2];
        }

        public boolean contains(Item item) { return holds(item.id()); }

        public boolean get(Item item) {
            if (!contains(item)) {
                return false;
            }
            long[] stored = bySlot.get(slotOf(item.id()));
            item.object((int) stored[1], (int) stored[2]);
            return true;
        }

        public boolean put(Item item) {
            bySlot.put(slotOf(item.id()), new long[] {item.id(), item.size(), item.expirySecond()});
            return true;
        }

        public void delete(Item item) {
            if (contains(item)) {
                bySlot.remove(slotOf(item.id()));
            }
        }

        public void report(Readings readings) { readings.add(Metric.OBJECTS, bySlot.size()); }
    }

    /** A slot is a page of the SSD. */
    private static final class Pages extends Slots {
        final Disk disk;

        Pages(CacheContext context, Disk disk) {
            super(context, disk.pages());
            this.disk = disk;
        }

        public boolean get(Item item) {
            if (contains(item)) {
                disk.read(slotOf(item.id()), 1, item);
            }
            return super.get(item);
        }

        public boolean put(Item item) {
            delete(item);
            return fits(item.size()) && disk.write(slotOf(item.id()), 1) && super.put(item);
        }

        public boolean fits(int size) { return size <= disk.pageBytes(); }
    }

    public static final class InDram extends Named implements CacheDesign {
        public InDram() { super("old-dram"); }

        public Cache build(CacheContext context) { return new Slots(context, (int) (context.dramBytes() / 4096)); }
    }

    public static final class OnFlash extends Named implements CacheDesign {
        public OnFlash() { super("old-flash"); }

        public Cache build(CacheContext context) { return new Pages(context, context.disk()); }
    }

    /** Lines such as {@code eu,get,17,420}. */
    public static final class Text extends Named implements TextFormat {
        public Text() { super("old-text"); }

        public List<FormatSetting> settings() { return List.of(new FormatSetting("old-site", "eu", "Whose requests.")); }

        public TextFormat.Decoder decoder(List<String> header, Map<String, String> settings) {
            int site = List.of("eu", "us").indexOf(settings.get("old-site"));
            return (row, out) -> {
                row.expectFields(4, 4);
                if (row.oneOf(0, List.of("eu", "us")) == site) {
                    out.request(row.op(1), row.id(2), 0, row.number(3), 0);
                } else {
                    out.ignore("from another site");
                }
            };
        }
    }

    /** {@code OLD!}, and then a key in each four bytes. */
    public static final class Binary extends Named implements BinaryFormat {
        public Binary() { super("old-binary"); }

        public Layout layout(ByteBuffer head, Map<String, String> settings) {
            boolean ours = head.limit() >= 4 && head.getInt(0) == 0x21444c4f;
            return ours ? new Layout(4, 4, 0, (bytes, at, out) -> out.request(Op.GET, bytes.getInt(at), 0, 100, 0)) : null;
        }
    }
}
