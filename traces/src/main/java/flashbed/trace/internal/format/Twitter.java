package flashbed.trace.internal.format;

import flashbed.trace.RequestSink;
import flashbed.trace.Row;

/** Twitter's cache traces (Yang, Yue and Rashmi, OSDI 2020). */
public final class Twitter extends FixedColumns {
    private static final int FIELDS_AFTER_KEY = 5;

    public Twitter() {
        super("twitter", "Twitter cache", "time", "key", "key_size", "value_size", "client", "op", "ttl");
    }

    @Override
    public void decode(Row row, RequestSink out) {
        row.expectFields(2 + FIELDS_AFTER_KEY, Integer.MAX_VALUE);
        // A key may hold commas, so the fields after it are counted from the right.
        int sizes = Math.max(2, row.fields() - FIELDS_AFTER_KEY);
        out.at(row.timeNs(0, RequestSink.SECOND_NS), RequestSink.SECOND_NS);
        out.request(
                row.operation(sizes + 3),
                row.id(1, sizes - 1),
                row.number(sizes),
                row.number(sizes + 1),
                row.number(sizes + 4));
    }
}
