package flashbed.trace.internal.format;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.Row;
import flashbed.trace.internal.read.Bits;
import java.util.List;

/** The MSR Cambridge block traces (Narayanan, Donnelly and Rowstron, FAST 2008). */
public final class Msr extends FixedColumns {
    private static final List<String> TYPES = List.of("Read", "Write");
    private static final long TICK_NS = 100;

    /** Windows counts from 1601, which is more nanoseconds ago than a long holds. */
    private static final long TICKS_TO_1970 = 116_444_736_000_000_000L;

    public Msr() {
        super("msr", "MSR Cambridge blocks", "time", "host", "disk", "type", "offset", "size", "response_time");
    }

    @Override
    public void decode(Row row, RequestSink out) {
        row.expectFields(7, 7);
        long ticks = row.number(0);
        out.at(Records.timeNs(ticks < TICKS_TO_1970 ? ticks : ticks - TICKS_TO_1970, TICK_NS), TICK_NS);
        long volume = Bits.mix(row.id(1)) + row.number(2);
        out.blocks(row.oneOf(3, TYPES) == 0 ? Op.GET : Op.SET, volume, row.number(4), row.number(5));
    }
}
