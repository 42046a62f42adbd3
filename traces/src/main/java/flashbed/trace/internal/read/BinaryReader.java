package flashbed.trace.internal.read;

import flashbed.common.internal.Words;
import flashbed.trace.BinaryFormat;
import flashbed.trace.RequestSink;
import flashbed.trace.TraceException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Feeds the records of a binary file to its format's decoder. */
final class BinaryReader extends ContentFeed {

    private final BinaryFormat format;
    private final BinaryFormat.Layout layout;
    private final BinaryFormat.Decoder decoder;
    private final int recordBytes;
    private final BadRows badRows;
    private final byte[] buffer;
    private final ByteBuffer view;
    private int position;
    private int filledEnd;

    /** The offset in the content of the buffer's first byte. */
    private long bufferOffset;

    BinaryReader(Content content, BinaryFormat format, BinaryFormat.Layout layout, BadRows badRows) {
        super(content);
        this.format = format;
        this.layout = layout;
        this.decoder = layout.decoder();
        this.recordBytes = layout.recordBytes();
        this.badRows = badRows;
        this.buffer = new byte[Math.max(Head.MAX_BYTES, layout.headerBytes() + recordBytes)];
        this.view = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
        this.position = layout.headerBytes();
    }

    @Override
    public boolean advance(RequestSink out) {
        if (position + recordBytes > filledEnd && !refill()) {
            content.reportLeftOut(out);
            return false;
        }
        try {
            decoder.decode(view, position, out);
        } catch (TraceException | IllegalArgumentException e) {
            reject(String.valueOf(e.getMessage()));
        }
        position += recordBytes;
        return true;
    }

    private boolean refill() {
        int used = Math.min(position, filledEnd);
        System.arraycopy(buffer, used, buffer, 0, filledEnd - used);
        bufferOffset += used;
        position -= used;
        filledEnd -= used;
        while (position + recordBytes > filledEnd) {
            int read = content.read(buffer, filledEnd, buffer.length - filledEnd);
            if (read < 0) {
                checkEnd();
                return false;
            }
            filledEnd += read;
        }
        return true;
    }

    private void checkEnd() {
        if (filledEnd > position) {
            reject("expected a record of " + recordBytes + " bytes, but the file is cut off after "
                    + (filledEnd - position));
        } else if (recordsRead() < layout.records()) {
            reject("expected the " + Words.count(layout.records(), "record")
                    + " that the header promises, but the file is cut off");
        }
    }

    private long recordsRead() {
        return (bufferOffset + position - layout.headerBytes()) / recordBytes;
    }

    private void reject(String problem) {
        badRows.report(
                content.name() + ", offset " + (bufferOffset + position) + " (record " + (recordsRead() + 1) + ")",
                problem,
                format);
    }
}
