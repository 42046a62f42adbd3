package flashbed.harness.internal.replay;

import flashbed.device.internal.stack.Gauges;
import flashbed.harness.internal.results.Row;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How evenly the erases since the warm-up fell on the blocks that were good then. */
final class WearSpread {
    private static final int BAD = -1;

    private final @Nullable Gauges ssd;
    private final int[] before;

    WearSpread(@Nullable Gauges ssd) {
        this.ssd = ssd;
        this.before = new int[ssd == null ? 0 : ssd.geometry().blocks()];
        restart();
    }

    void restart() {
        Gauges blocks = ssd;
        if (blocks != null) {
            Arrays.setAll(before, block -> blocks.isBad(block) ? BAD : blocks.erases(block));
        }
    }

    /** How many blocks were good when counting began. */
    int blocks() {
        int good = 0;
        for (int erases : before) {
            good += erases == BAD ? 0 : 1;
        }
        return good;
    }

    void addTo(Row row) {
        double least = Double.NaN;
        double most = Double.NaN;
        double sum = 0;
        double squares = 0;
        for (int block = 0; ssd != null && block < before.length; block++) {
            if (before[block] != BAD) {
                double erases = ssd.erases(block) - before[block];
                least = Double.isNaN(least) ? erases : Math.min(least, erases);
                most = Double.isNaN(most) ? erases : Math.max(most, erases);
                sum += erases;
                squares += erases * erases;
            }
        }
        double mean = sum / blocks();
        row.count("erase_min", least)
                .count("erase_max", most)
                .number("erase_stddev", Math.sqrt(Math.max(0, squares / blocks() - mean * mean)));
    }
}
