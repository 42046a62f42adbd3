package flashbed.trace.internal.read;

import flashbed.trace.BinaryFormat;
import flashbed.trace.RequestSink;
import flashbed.trace.TextFormat;
import flashbed.trace.TraceException;
import flashbed.trace.TraceFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decodes a file's first rows with one format, to see how well it fits and what kind of trace results. */
public final class Trial implements RequestSink {
    private static final int MAX_RECORDS = 48;

    /** In fewer rows than this, times that fall say little about the format. */
    private static final int MIN_ROWS_TO_JUDGE_TIMES = 12;

    private final TraceFormat format;
    private int rows;
    private int decoded;
    private int recognized;
    private int falls;
    private long timeNs;
    private boolean hasTimes;
    private boolean hasHeader;
    private boolean cutOff;
    private boolean hasRequests;
    private boolean block;
    private boolean sizeless;
    private @Nullable String refusal;
    private @Nullable String firstProblem;

    Trial(TextFormat format, TextSample sample, Map<String, String> settings) {
        this.format = format;
        TextFormat.Decoder decoder;
        try {
            decoder = format.decoder(sample.header(), settings);
        } catch (TraceException e) {
            refusal = e.getMessage();
            return;
        }
        for (TextRow row : sample.data()) {
            try {
                decoder.decode(row, this);
                decoded++;
                recognized += format.recognizes(row) ? 1 : 0;
            } catch (TraceException | IllegalArgumentException e) {
                noteProblem("line " + sample.lineNumber(rows), e);
            }
            rows++;
        }
    }

    Trial(BinaryFormat format, Head head, Map<String, String> settings) {
        this.format = format;
        ByteBuffer bytes = view(head);
        BinaryFormat.Layout layout = format.layout(bytes, settings);
        if (layout == null) {
            refusal = "it does not begin as such a file does";
            return;
        }
        int size = layout.recordBytes();
        hasHeader = layout.headerBytes() > 0;
        cutOff = head.isWhole() && (bytes.limit() - layout.headerBytes()) % size != 0;
        for (int at = layout.headerBytes(); at + size <= bytes.limit() && rows < MAX_RECORDS; at += size) {
            try {
                layout.decoder().decode(bytes, at, this);
                decoded++;
                recognized += format.recognizes(bytes, at) ? 1 : 0;
            } catch (TraceException | IllegalArgumentException e) {
                noteProblem("offset " + at, e);
            }
            rows++;
        }
    }

    static ByteBuffer view(Head head) {
        return ByteBuffer.wrap(head.bytes()).asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN);
    }

    private void noteProblem(String where, RuntimeException e) {
        if (firstProblem == null) {
            firstProblem = where + ": " + e.getMessage();
        }
    }

    public TraceFormat format() {
        return format;
    }

    boolean hasRequests() {
        return hasRequests;
    }

    public boolean hasTimes() {
        return hasTimes;
    }

    public boolean block() {
        return block;
    }

    public boolean hasSizes() {
        return !sizeless;
    }

    /** Why the format cannot read the file at all, if so. */
    @Nullable
    String refusal() {
        return refusal;
    }

    @Nullable
    String firstProblem() {
        return firstProblem;
    }

    /** Whether the format can read most of the rows. A few may be bad, and get their error when they are reached. */
    boolean reads() {
        return isMost(decoded);
    }

    /** The share of rows that are typical of the format, or 0 unless most are. A binary header outweighs any share. */
    double fit() {
        if (hasHeader) {
            return 2;
        }
        boolean timesRise = rows < MIN_ROWS_TO_JUDGE_TIMES || falls * 3 < rows;
        return timesRise && isMost(recognized) ? (double) recognized / (cutOff ? rows + 1 : rows) : 0;
    }

    /** Bytes fit a binary layout by chance more often than words fit a row. */
    private boolean isMost(int some) {
        return some > 0 && (format instanceof TextFormat ? some * 2 >= rows : some * 4 >= rows * 3);
    }

    @Override
    public void at(long timeNs, long tickNs) {
        falls += timeNs < this.timeNs ? 1 : 0;
        this.timeNs = timeNs;
        hasTimes = true;
    }

    @Override
    public void request(byte op, long id, long keyBytes, long valueBytes, long ttlSeconds) {
        hasRequests = true;
        sizeless |= valueBytes == NO_SIZE;
    }

    @Override
    public void blocks(byte op, long volume, long offsetBytes, long lengthBytes) {
        hasRequests = true;
        block = true;
    }

    @Override
    public void ignore(String reason) {}

    @Override
    public void notice(String sentence) {}
}
