package flashbed.trace.internal.read;

import flashbed.common.internal.Words;
import flashbed.trace.BinaryFormat;
import flashbed.trace.Row;
import flashbed.trace.TextFormat;
import flashbed.trace.TraceException;
import flashbed.trace.TraceFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes a file's first rows with one format, to see how well it fits and what kind of trace results. */
public final class Trial {
    private static final int SHAPE_RECORDS = 48;
    private static final int MAX_RECORDS = 250;

    /** How a spreadsheet saves a long number, such as 1.23457E+15. */
    private static final Pattern ROUNDED = Pattern.compile("-?\\d([.,]\\d+)?E\\+[1-9]\\d", Pattern.CASE_INSENSITIVE);

    private final TraceFormat format;
    private final Preview preview = new Preview();
    private final Set<String> asked = new HashSet<>();
    private List<Integer> keyFields = List.of();

    /** These three count the rows that decide the format. Later ones only show whether the requests make sense. */
    private int rows;

    private int decoded;
    private int recognized;
    private boolean hasHeader;
    private boolean cutOff;
    private boolean decodedAny;
    private @Nullable String refusal;
    private @Nullable String firstProblem;
    private @Nullable String roundedKey;

    /** Unless it is {@code thorough}, a trial stops once the format has failed. */
    Trial(TextFormat format, TextSample sample, Map<String, String> settings, boolean thorough) {
        this.format = format;
        TextFormat.Decoder decoder;
        try {
            decoder = format.decoder(sample.header(), List.copyOf(sample.data()), new Asked(settings, asked));
        } catch (TraceException e) {
            refusal = e.getMessage();
            return;
        }
        keyFields = decoder.keyFields();
        List<TextRow> data = sample.data();
        for (int i = 0; i < data.size() && (i < TextSample.SHAPE_ROWS || thorough || reads()); i++) {
            TextRow row = data.get(i);
            int weight = i < TextSample.SHAPE_ROWS ? 1 : 0;
            rows += weight;
            try {
                preview.keyTexts(preview.isFull() ? List.of() : keyTexts(row));
                decoder.decode(row, preview);
                decoded += weight;
                decodedAny = true;
                noteRoundedKey(row);
                recognized += weight > 0 && format.recognizes(row) ? 1 : 0;
            } catch (TraceException | IllegalArgumentException e) {
                noteProblem("line " + sample.lineNumber(i), e);
            }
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
        for (int i = 0, at = layout.headerBytes();
                at + size <= bytes.limit() && i < (reads() ? MAX_RECORDS : SHAPE_RECORDS);
                i++, at += size) {
            int weight = i < SHAPE_RECORDS ? 1 : 0;
            rows += weight;
            try {
                layout.decoder().decode(bytes, at, preview);
                decoded += weight;
                recognized += format.recognizes(bytes, at) ? weight : 0;
            } catch (TraceException | IllegalArgumentException e) {
                noteProblem("offset " + at, e);
            }
        }
    }

    /** Settings that note which of them a format asks for, so that one that means nothing to it can be refused. */
    private static final class Asked extends AbstractMap<String, String> {
        private final Map<String, String> values;
        private final Set<String> asked;

        Asked(Map<String, String> values, Set<String> asked) {
            this.values = values;
            this.asked = asked;
        }

        @Override
        public @Nullable String get(@Nullable Object name) {
            asked.add(String.valueOf(name));
            return values.get(name);
        }

        @Override
        public Set<Map.Entry<String, String>> entrySet() {
            return values.entrySet();
        }
    }

    static ByteBuffer view(Head head) {
        return ByteBuffer.wrap(head.bytes()).asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN);
    }

    private List<String> keyTexts(Row row) {
        List<String> parts = new ArrayList<>();
        for (int field : keyFields) {
            parts.add(field < row.fields() ? row.text(field) : "");
        }
        return parts;
    }

    private void noteRoundedKey(TextRow row) {
        for (int field : keyFields) {
            if (roundedKey == null
                    && field < row.fields()
                    && row.digits(field) < 0
                    && ROUNDED.matcher(row.text(field)).matches()) {
                roundedKey = row.text(field);
            }
        }
    }

    private void noteProblem(String where, RuntimeException e) {
        if (firstProblem == null) {
            firstProblem = where + ": " + e.getMessage();
        }
    }

    public TraceFormat format() {
        return format;
    }

    public Preview preview() {
        return preview;
    }

    /** Whether the format asked for this setting. */
    public boolean asksFor(String setting) {
        return asked.contains(setting);
    }

    List<Integer> keyFields() {
        return keyFields;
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

    /** Whether a text file has rows, and the format could read none of them. */
    boolean failsEveryRow() {
        return format instanceof TextFormat && rows > 0 && !decodedAny;
    }

    /** Whether the format can read most of the rows. A few may be bad, and get their error when they are reached. */
    boolean reads() {
        return isMost(decoded);
    }

    /** Whether it reads them as requests that make sense. */
    boolean isPlausible() {
        return reads()
                && preview.hasRequests()
                && preview.timesRise(format instanceof BinaryFormat)
                && preview.oddity() == null;
    }

    /** The share of rows that are typical of the format, or 0 unless most are. A binary header outweighs any share. */
    double fit() {
        if (hasHeader) {
            return 2;
        }
        return preview.timesRise(format instanceof BinaryFormat) && isMost(recognized)
                ? (double) recognized / (cutOff ? rows + 1 : rows)
                : 0;
    }

    /** Bytes fit a binary layout by chance more often than words fit a row. */
    private boolean isMost(int some) {
        return some > 0 && (format instanceof TextFormat ? some * 2 >= rows : some * 4 >= rows * 3);
    }

    /** Sentences on what suggests a misreading. Odd keys or sizes do so only where the layout was {@code assumed}. */
    List<String> doubts(boolean assumed) {
        List<String> doubts = new ArrayList<>();
        if (roundedKey != null) {
            doubts.add("keys such as " + Words.quote(roundedKey) + " were rounded by a spreadsheet, so different keys"
                    + " have become one; export the column again as text.");
        } else if (assumed && preview.oddity() != null) {
            doubts.add("its first requests " + preview.oddity() + "; flashbed trace info shows how they were read.");
        }
        if (preview.hasTinyBlocks() && format instanceof TextFormat) {
            doubts.add(
                    "its first requests are all under 512 bytes. If their lengths count sectors, give that column the"
                            + " role sectors in --columns.");
        }
        return doubts;
    }
}
