package flashbed.trace.internal;

import java.math.BigDecimal;
import java.util.List;

/** One request, for comparing in tests. */
public record Request(long timeNs, byte op, long id, int keyBytes, long valueBytes, int ttlSeconds) {
    private static final List<String> OPS = List.of("get", "set", "add", "replace", "delete", "modify");

    /** Such as {@code 0.5 set 12 2+30 ttl 60}. An id that is a hash shows as {@code #}. */
    public String brief() {
        return BigDecimal.valueOf(timeNs, 9).stripTrailingZeros().toPlainString() + " " + OPS.get(op) + " "
                + (id >= -1 && id < 1_000_000 ? Long.toUnsignedString(id) : "#") + " " + keyBytes + "+" + valueBytes
                + (ttlSeconds == 0 ? "" : " ttl " + ttlSeconds);
    }

    public Request at(long otherNs) {
        return new Request(otherNs, op, id, keyBytes, valueBytes, ttlSeconds);
    }
}
