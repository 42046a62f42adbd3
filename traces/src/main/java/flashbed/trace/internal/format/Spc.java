package flashbed.trace.internal.format;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.Row;
import java.util.List;

/** The Storage Performance Council's format, as in the UMass repository. Further columns are not read. */
public final class Spc extends FixedColumns {
    private static final List<String> OPCODES = List.of("r", "w");

    public Spc() {
        super("spc", "SPC and UMass blocks", "asu", "lba", "size", "op", "time");
    }

    @Override
    public void decode(Row row, RequestSink out) {
        out.at(row.timeNs(4, RequestSink.SECOND_NS), RequestSink.MICROSECOND_NS);
        out.blocks(
                row.oneOf(3, OPCODES) == 0 ? Op.GET : Op.SET, row.number(0), Disks.bytes(row.number(1)), row.number(2));
    }
}
