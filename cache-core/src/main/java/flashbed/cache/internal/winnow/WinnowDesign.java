package flashbed.cache.internal.winnow;

import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.cache.spi.Flash;
import flashbed.device.Segments;
import flashbed.device.SsdKind;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.Settings;
import java.util.List;
import java.util.Map;

/** Divides the DRAM budget among winnow's parts, and refuses one that is too small for them. */
public final class WinnowDesign implements CacheDesign {
    static final Setting<Double> WRITE_PRICE = Setting.share(
                    "write-price",
                    "The share of its misses that winnow would accept to save writing every object. Higher means fewer"
                            + " writes and more misses.")
            .byDefault("30%");
    static final Setting<Part> WITHOUT = Setting.choice(
                    "winnow-without", "A part of winnow to switch off, to see what it contributes.", Part.class)
            .byDefault("nothing");

    /** The two streams, the reserve and the next to be taken, and as many again for data. */
    private static final int LEAST_SEGMENTS = 8;

    private static final int DESCRIPTOR_BYTES = 32;
    private static final int LARGEST_ITEM = 256 << 20;
    private static final long LARGEST_HISTORY = 1L << 30;
    private static final int LARGEST_BUFFER = 64 << 20;

    /** The least that must be left for the history, the index and the queue. */
    private static final int LEAST_FREE_BYTES = 4 << 10;

    @Override
    public String name() {
        return "winnow";
    }

    @Override
    public String summary() {
        return "A DRAM queue over a log that takes only the objects whose forecast hits pay for the write and the space.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(WRITE_PRICE, WITHOUT);
    }

    @Override
    public Cache build(CacheContext context) {
        Flash ssd = context.flash();
        Settings settings = context.useDefaults(Map.of(
                "dram-budget",
                Long.toString(ssd.rawBytes() / 25),
                "fdp-handles",
                Integer.toString(Log.STREAMS),
                "trim",
                "on"));
        Segments flash = ssd.segments(SsdKind.OPEN_CHANNEL, LEAST_SEGMENTS, 1);
        long budget = context.dramBudget();
        int pageBytes = flash.pageBytes();
        int writePages = (int) Math.max(1, Math.min(LARGEST_BUFFER, budget / 16) / pageBytes);
        int readPages = (int) Math.max(2, Math.min(LARGEST_BUFFER, budget / 32) / pageBytes);
        long fixed = (long) (Log.STREAMS + writePages + readPages) * pageBytes
                + (long) flash.count() * DESCRIPTOR_BYTES
                + Forecast.DRAM_BYTES;
        if (budget < fixed + LEAST_FREE_BYTES) {
            throw new SettingException("--dram-budget " + budget
                    + "B (by default 4% of --flash) is too small for winnow, whose buffers and tables take " + fixed
                    + "B; raise it to "
                    + (fixed + LEAST_FREE_BYTES) * 5 / 4 / 1024 + "KiB or more, or lower --page-size");
        }
        // With a generous budget, this much remembers several flashes' worth of even small objects.
        long historyBytes = Math.min((budget - fixed) / 4, Math.min(ssd.rawBytes() / 32, LARGEST_HISTORY));
        int buckets = (int) (historyBytes / Buckets.BUCKET_BYTES);
        fixed += (long) buckets * Buckets.BUCKET_BYTES;

        // An FTL that is given no hints copies nothing only if its pages are rewritten in the order of their writing.
        boolean inOrder = ssd.kind(SsdKind.OPEN_CHANNEL) == SsdKind.FTL;
        Part without = settings.get(WITHOUT);
        long capacity = (long) flash.count() * flash.segmentBytes();
        var layout = new Layout(
                flash.segmentBytes(),
                ssd.itemHeader(),
                (int) Math.min(LARGEST_ITEM, capacity / 8) - ssd.itemHeader(),
                fixed,
                budget - fixed,
                writePages,
                readPages,
                (capacity + budget) / History.TICKS_PER_FILL,
                settings.get(WRITE_PRICE),
                ssd.writeBudget(),
                !inOrder && without != Part.STREAMS && flash.maxOpen() >= Log.STREAMS,
                !inOrder && without != Part.CHOICE,
                without);
        return new WinnowCache(layout, buckets, context.scheduler(), flash);
    }
}
