package flashbed.trace.internal.read;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The kinds of compression that are told by their magic numbers. */
enum Compression {
    ZSTD,
    GZIP,
    XZ,
    BZIP2;

    static @Nullable Compression of(Head head) {
        boolean skippableFrame = head.has(1, "*M\030") && (head.bytes()[0] & 0xf0) == 0x50;
        if (head.has(0, "(\265/\375") || skippableFrame) {
            return ZSTD;
        }
        if (head.has(0, "\037\213\010")) {
            return GZIP;
        }
        if (head.has(0, "\3757zXZ\0")) {
            return XZ;
        }
        return head.has(0, "BZh") && (head.has(4, "1AY&SY") || head.has(4, "\027rE8P\220")) ? BZIP2 : null;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
