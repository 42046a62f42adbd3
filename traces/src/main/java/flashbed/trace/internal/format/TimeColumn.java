package flashbed.trace.internal.format;

import flashbed.trace.RequestSink;
import flashbed.trace.Row;
import flashbed.trace.internal.read.Role;
import java.util.List;

/** A column of times whose unit may be unstated. It is then seconds, unless the first time is too large for that. */
final class TimeColumn {
    /** Over 292 years, in seconds; as milliseconds, a date in 1970. */
    private static final long TOO_MANY_SECONDS = Long.MAX_VALUE / RequestSink.SECOND_NS;

    private final int field;
    private long unitNs;

    TimeColumn(int field, Role role) {
        this.field = field;
        this.unitNs = switch (role) {
            case TIME_MS -> RequestSink.MILLISECOND_NS;
            case TIME_US -> RequestSink.MICROSECOND_NS;
            case TIME_NS -> 1;
            default -> 0;
        };
    }

    void report(Row row, RequestSink out) {
        if (unitNs == 0) {
            chooseUnit(row, out);
        }
        out.at(row.timeNs(field, unitNs), unitNs);
    }

    private void chooseUnit(Row row, RequestSink out) {
        long first = row.text(field).contains(":") ? 0 : row.timeNs(field, 1);
        int thousands = 0;
        unitNs = RequestSink.SECOND_NS;
        for (; first > TOO_MANY_SECONDS; first /= 1000) {
            unitNs /= 1000;
            thousands++;
        }
        if (thousands > 0) {
            out.notice("The times are too large for seconds, so they were read as "
                    + List.of("milli", "micro", "nano").get(thousands - 1)
                    + "seconds. To state their unit, name the column time_ms, time_us or time_ns in --columns.");
        }
    }
}
