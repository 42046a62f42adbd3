package flashbed.cache.internal.rig;

import flashbed.cache.spi.Metric;
import java.util.Locale;

/** The three write amplifications, each a ratio of two counts, for a replay and a live cache alike. */
public enum Amplification {
    APP_WA(Metric.HOST_WRITE_BYTES, Metric.ADMITTED_BYTES),
    DEVICE_WA(Metric.NAND_WRITE_BYTES, Metric.HOST_WRITE_BYTES),
    TOTAL_WA(Metric.NAND_WRITE_BYTES, Metric.ADMITTED_BYTES);

    public final Metric written;
    public final Metric asked;

    Amplification(Metric written, Metric asked) {
        this.written = written;
        this.asked = asked;
    }

    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }
}
