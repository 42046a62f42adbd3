package flashbed.trace.internal.format;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.TraceException;

/** What block formats share. */
final class Disks {
    private static final int SECTOR_BYTES = 512;

    private Disks() {}

    static long bytes(long sectors) {
        if (sectors < 0 || sectors > Long.MAX_VALUE / SECTOR_BYTES) {
            throw new TraceException("expected a count of 512-byte sectors under 2^54, found " + sectors);
        }
        return sectors * SECTOR_BYTES;
    }

    /** The bytes of {@code blocks} that each have {@code sectors}. */
    static long bytes(long blocks, int sectors) {
        return bytes(bytes(blocks) / SECTOR_BYTES * sectors);
    }

    /** Reports a SCSI command: the 6, 10, 12 and 16-byte forms of READ, WRITE, and WRITE AND VERIFY. */
    static void scsi(int opcode, long sector, long lengthBytes, RequestSink out) {
        switch (opcode) {
            case 0x08, 0x28, 0xa8, 0x88 -> out.blocks(Op.GET, 0, bytes(sector), lengthBytes);
            case 0x0a, 0x2a, 0xaa, 0x8a, 0x2e, 0xae, 0x8e -> out.blocks(Op.SET, 0, bytes(sector), lengthBytes);
            default -> out.ignore("a SCSI command that neither reads nor writes");
        }
    }
}
