package flashbed.trace.internal.format;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.Row;

/** One key on each line, and nothing else. */
public final class Keys extends FixedColumns {
    public Keys() {
        super("keys", "one get a line, with no size or time", "key");
    }

    @Override
    public void decode(Row row, RequestSink out) {
        out.request(Op.GET, row.id(0, row.fields() - 1), 0, RequestSink.NO_SIZE, 0);
    }

    @Override
    public boolean recognizes(Row row) {
        return row.fields() == 1;
    }
}
