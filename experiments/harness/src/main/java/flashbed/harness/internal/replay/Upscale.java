package flashbed.harness.internal.replay;

import flashbed.cache.spi.Metric;
import flashbed.device.internal.SsdSettings;
import flashbed.harness.internal.plan.ReplaySettings;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.settings.internal.RunSettings;
import java.util.Objects;

/**
 * What the counts of a scaled run are multiplied by to stand for the full run's; all 1 without {@code --scale}. Blocks
 * and slabs have factors of their own, since they were made smaller as well as fewer.
 *
 * @param flash for bytes of flash, of which slabs that waste more at their ends were given more
 * @param addedDramBytes what the scaled run needs beyond its share, for buffers and tables that could not shrink so far
 */
record Upscale(double bytes, double flash, double blocks, double slabs, double addedDramBytes) {
    static Upscale of(RunSpec run) {
        RunSettings replayed = run.settings();
        double bytes = 1 / replayed.get(ReplaySettings.SCALE);
        if (bytes == 1) {
            return new Upscale(1, 1, 1, 1, 0);
        }
        double flash = bytes / Objects.requireNonNullElse(replayed.peek(ReplaySettings.FLASH_ROOM), 1.0);
        double blocks = flash * shrunk(run, SsdSettings.BLOCK_SIZE.name());
        double slabs = run.value("slab-size").isEmpty() ? blocks : flash * shrunk(run, "slab-size");
        double added = Objects.requireNonNullElse(replayed.peek(ReplaySettings.ADDED_DRAM), 0.0);
        return new Upscale(bytes, flash, blocks, slabs, added);
    }

    private static double shrunk(RunSpec run, String size) {
        String full = run.value(size);
        return full.isEmpty() ? 1 : Double.parseDouble(run.given().getOrDefault(size, full)) / Double.parseDouble(full);
    }

    boolean isScaled() {
        return bytes != 1;
    }

    /** A reading of the replayed system as one of the full system. Whole numbers stay whole, so that intervals add up. */
    double of(Metric metric, double reading) {
        if (!isScaled()) {
            return reading;
        }
        double factor = switch (metric) {
            case QUICK_GC_RUNS -> 1;
            case HOST_WRITE_BYTES, NAND_WRITE_BYTES, FTL_COPIED_BYTES -> flash;
            case ERASES, RETIRED_BLOCKS -> blocks;
            case NORMAL_GC_RUNS,
                    FLUSHED_SLABS,
                    PARTIAL_SLABS,
                    RECLAIMED_SLABS,
                    FORCED_DROPS,
                    INDEX_DROPPED_SLABS,
                    LEVELLED_SLABS,
                    FREE_BLOCKS,
                    OPS_BLOCKS,
                    LOW_WATERMARK,
                    HIGH_WATERMARK -> slabs;
            default -> bytes;
        };
        return metric == Metric.DRAM_BYTES
                ? Math.floor(factor * (reading - addedDramBytes))
                : Math.rint(factor * reading);
    }
}
