package flashbed.harness.internal.plan;

import flashbed.settings.internal.Values;
import java.math.BigDecimal;

/** The start of a trace that is replayed but not counted: some requests, or some time. The other one is 0. */
public record Warmup(long requests, long nanos) {
    static Warmup parse(String text) {
        try {
            return !text.isEmpty() && Character.isLetter(text.charAt(text.length() - 1))
                    ? new Warmup(0, Values.parseNanos(text))
                    : new Warmup(Values.parseCount(text, 0, Long.MAX_VALUE), 0);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("a whole number of requests, or a time such as 90s, 2h or 5d", e);
        }
    }

    public boolean isNone() {
        return requests == 0 && nanos == 0;
    }

    @Override
    public String toString() {
        return nanos == 0
                ? Long.toString(requests)
                : BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString() + "s";
    }
}
