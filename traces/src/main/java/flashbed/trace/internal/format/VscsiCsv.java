package flashbed.trace.internal.format;

import flashbed.common.internal.Words;
import flashbed.trace.RequestSink;
import flashbed.trace.Row;
import flashbed.trace.TraceException;
import java.util.ArrayList;
import java.util.List;

/** The text form of {@link Vscsi}: times in seconds, and the SCSI opcode in hex. */
public final class VscsiCsv extends FixedColumns {
    private static final List<String> OPCODES = opcodes();

    public VscsiCsv() {
        super("vscsi-csv", "CloudPhysics blocks", "version", "time", "op", "size", "lbn");
    }

    /** Each opcode's place is its value, and that plus 256 without a leading zero. */
    private static List<String> opcodes() {
        List<String> opcodes = new ArrayList<>();
        for (int opcode = 0; opcode < 256; opcode++) {
            opcodes.add(Integer.toHexString(0x100 + opcode).substring(1));
        }
        for (int opcode = 0; opcode < 16; opcode++) {
            opcodes.add(Integer.toHexString(opcode));
        }
        return List.copyOf(opcodes);
    }

    @Override
    public void decode(Row row, RequestSink out) {
        row.expectFields(5, 5);
        out.at(row.timeNs(1, RequestSink.SECOND_NS), RequestSink.SECOND_NS);
        Disks.scsi(opcode(row), row.number(4), row.number(3), out);
    }

    private static int opcode(Row row) {
        try {
            return row.oneOf(2, OPCODES) & 0xff;
        } catch (TraceException e) {
            throw new TraceException("expected a SCSI opcode in hex in column 3, found " + Words.quote(row.text(2)), e);
        }
    }

    @Override
    public boolean recognizes(Row row) {
        int low = opcode(row) & 0xf;
        return List.of("1", "2").contains(row.text(0)) && (low == 0x8 || low == 0xa) && row.number(3) % 512 == 0;
    }
}
