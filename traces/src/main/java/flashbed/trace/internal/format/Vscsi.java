package flashbed.trace.internal.format;

import flashbed.trace.BinaryFormat;
import flashbed.trace.RequestSink;
import flashbed.trace.TraceException;
import java.nio.ByteBuffer;
import java.util.Map;

/** VMware's vscsiStats traces, as in the CloudPhysics set. Each record says which of two versions it is. */
public final class Vscsi implements BinaryFormat {
    private static final int RECORDS_TO_VOTE = 16;

    /** Where the fields are that differ between versions. The version is the high byte of the field after the command. */
    private record Version(int number, int recordBytes, int commandAt, int lengthAt) implements Decoder {
        int found(ByteBuffer bytes, int at) {
            return bytes.get(at + commandAt + 3);
        }

        int votes(ByteBuffer head) {
            int votes = 0;
            for (int i = 0; i < Math.min(RECORDS_TO_VOTE, head.limit() / recordBytes); i++) {
                votes += found(head, i * recordBytes) == number ? 1 : -1;
            }
            return votes;
        }

        @Override
        public void decode(ByteBuffer bytes, int at, RequestSink out) {
            if (found(bytes, at) != number) {
                throw new TraceException("expected a record of version " + number + ", found " + found(bytes, at));
            }
            int command = bytes.getChar(at + commandAt);
            if (command > 0xff) {
                throw new TraceException("expected a SCSI opcode, found " + command);
            }
            out.at(Records.timeNs(bytes.getLong(at + 24), RequestSink.MICROSECOND_NS), RequestSink.MICROSECOND_NS);
            Disks.scsi(command, bytes.getLong(at + 16), Records.u32(bytes, at + lengthAt), out);
        }
    }

    @Override
    public String name() {
        return "vscsi";
    }

    @Override
    public String summary() {
        return "VMware and CloudPhysics block records of 32 or 40 bytes";
    }

    @Override
    public Layout layout(ByteBuffer head, Map<String, String> settings) {
        Version first = new Version(1, 32, 12, 4);
        Version second = new Version(2, 40, 0, 8);
        Version version = second.votes(head) > Math.max(0, first.votes(head)) ? second : first;
        return new Layout(version.recordBytes, version);
    }
}
