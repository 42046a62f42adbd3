package flashbed.trace.internal.format;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.Row;
import java.util.List;

/** Alibaba's cloud block storage traces (Li, Wang, Lee and Shi, IISWC 2020). */
public final class Alibaba extends FixedColumns {
    private static final List<String> OPCODES = List.of("R", "W");

    public Alibaba() {
        super("alibaba", "Alibaba blocks", "device", "op", "offset", "length", "time");
    }

    @Override
    public void decode(Row row, RequestSink out) {
        row.expectFields(5, 5);
        out.at(row.timeNs(4, RequestSink.MICROSECOND_NS), RequestSink.MICROSECOND_NS);
        out.blocks(row.oneOf(1, OPCODES) == 0 ? Op.GET : Op.SET, row.number(0), row.number(2), row.number(3));
    }
}
