package flashbed.cache.internal.dram;

import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.List;

/** {@code --cache s3fifo}. */
public final class S3FifoDesign implements CacheDesign {
    private static final Setting<Double> SMALL = Setting.share("s3fifo-small", "The small queue's share of --dram.")
            .requiring("a share between 0% and 100%", share -> share > 0 && share < 1)
            .byDefault("10%");
    private static final Setting<Double> GHOST = Setting.share(
                    "s3fifo-ghost", "The ghost queue remembers keys whose objects would fill this share of --dram.")
            .byDefault("90%");
    private static final Setting<Integer> PROMOTION = Setting.count(
                    "s3fifo-promotion",
                    "Hits that move an object from the small queue to the main one.",
                    1,
                    S3Fifo.MOST_HITS)
            .byDefault("2");

    @Override
    public String name() {
        return "s3fifo";
    }

    @Override
    public String summary() {
        return "DRAM only: S3-FIFO, whose small queue quickly evicts objects that are not read again.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(SMALL, GHOST, PROMOTION);
    }

    @Override
    public Cache build(CacheContext context) {
        Settings settings = context.settings();
        return new S3Fifo(context, settings.get(SMALL), settings.get(GHOST), settings.get(PROMOTION));
    }
}
