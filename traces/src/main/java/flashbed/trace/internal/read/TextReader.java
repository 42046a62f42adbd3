package flashbed.trace.internal.read;

import flashbed.common.internal.Words;
import flashbed.trace.RequestSink;
import flashbed.trace.TextFormat;
import flashbed.trace.TraceException;
import java.util.List;

/** Feeds the lines of a text file to its format's decoder. */
final class TextReader extends ContentFeed {
    static final int MAX_LINE_BYTES = 64 * 1024;
    static final String TOO_LONG =
            "expected a line of at most 65,536 bytes. Is this a trace? If it is a binary one, name its --format";

    private static final int BUFFER_BYTES = 2 * MAX_LINE_BYTES;

    private final TextFormat format;
    private final TextFormat.Decoder decoder;
    private final List<String> header;
    private final int linesAboveData;
    private final BadRows badRows;
    private final byte[] buffer = new byte[BUFFER_BYTES + 1 + Digits.PADDING];
    private final TextRow row;
    private int position;
    private int wholeLinesEnd;
    private int filledEnd;
    private boolean ended;
    private long line;

    TextReader(Content content, TextFormat format, TextFormat.Decoder decoder, TextSample sample, BadRows badRows) {
        super(content);
        this.format = format;
        this.decoder = decoder;
        this.header = sample.header();
        this.linesAboveData = sample.linesAboveData();
        this.badRows = badRows;
        this.row = new TextRow(buffer, sample.delimiter());
    }

    @Override
    public boolean advance(RequestSink out) {
        if (position >= wholeLinesEnd && !refill()) {
            content.reportLeftOut(out);
            return false;
        }
        int end = row.split(position);
        if (end - position > MAX_LINE_BYTES) {
            throw tooLong();
        }
        position = end + (buffer[end] == '\r' && buffer[end + 1] == '\n' ? 2 : 1);
        if (++line > linesAboveData && row.fields() > 0) {
            try {
                decoder.decode(row, out);
            } catch (TraceException | IllegalArgumentException e) {
                reject(e);
            }
        } else if (line > linesAboveData && row.doubtfulComment) {
            out.ignore("a # in front, which marks a comment");
        }
        return true;
    }

    private void reject(RuntimeException e) {
        // Files that were joined end to end repeat their header.
        if (!row.texts().equals(header)) {
            badRows.report(
                    content.name() + ", line " + line,
                    e.getMessage() + "; the line is " + Words.quote(row.line()),
                    format);
        }
    }

    private boolean refill() {
        if (ended) {
            return false;
        }
        filledEnd -= position;
        System.arraycopy(buffer, position, buffer, 0, filledEnd);
        position = 0;
        wholeLinesEnd = 0;
        while (wholeLinesEnd == 0) {
            if (filledEnd > MAX_LINE_BYTES + 1) {
                throw tooLong();
            }
            int searched = Math.max(0, filledEnd - 1);
            int read = content.read(buffer, filledEnd, BUFFER_BYTES - filledEnd);
            if (read < 0) {
                ended = true;
                buffer[filledEnd++] = '\n';
            } else {
                filledEnd += read;
            }
            // A CR that comes last may be half of a CRLF, so its line waits for the next byte.
            for (int at = filledEnd - 1; at >= searched && wholeLinesEnd == 0; at--) {
                if (buffer[at] == '\n' || (buffer[at] == '\r' && at < filledEnd - 1)) {
                    wholeLinesEnd = at + 1;
                }
            }
        }
        return true;
    }

    private TraceException tooLong() {
        return new TraceException(content.name() + ", line " + (line + 1) + ": " + TOO_LONG);
    }
}
