package flashbed.trace.internal.format;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.Row;
import flashbed.trace.TraceException;

/** Tencent's cloud block storage traces (Zhang et al., ATC 2020). Offset and size are in sectors. */
public final class Tencent extends FixedColumns {

    private static final long MIN_UNIX_SECONDS = 1_000_000_000;

    public Tencent() {
        super("tencent", "Tencent CBS blocks", "time", "offset", "size", "type", "volume");
    }

    @Override
    public void decode(Row row, RequestSink out) {
        row.expectFields(5, 5);
        out.at(row.timeNs(0, RequestSink.SECOND_NS), RequestSink.SECOND_NS);
        long type = row.number(3);
        if (type > 1) {
            throw new TraceException("expected 0 for a read or 1 for a write in column 4, found " + type);
        }
        byte op = type == 0 ? Op.GET : Op.SET;
        out.blocks(op, row.number(4), Disks.bytes(row.number(1)), Disks.bytes(row.number(2)));
    }

    /** Five numbers could be many things, unless the first is a date. */
    @Override
    public boolean recognizes(Row row) {
        return row.timeNs(0, RequestSink.SECOND_NS) / RequestSink.SECOND_NS >= MIN_UNIX_SECONDS;
    }
}
