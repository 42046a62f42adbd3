package flashbed.trace.internal.read;

import flashbed.common.internal.Words;
import flashbed.trace.TraceException;
import flashbed.trace.internal.Dialect;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The first rows of a text file, and what they show whatever the format: the delimiter, a title and a header. */
final class TextSample {
    /** These first rows decide the delimiter, the header and the format. */
    static final int SHAPE_ROWS = 40;

    private static final int MAX_ROWS = 250;
    private static final int MAX_TITLE_ROWS = 8;

    private static final Pattern BLKPARSE_EVENT =
            Pattern.compile("\\s*\\d+,\\d+\\s+\\d+\\s+\\d+\\s+\\d+\\.\\d+\\s+\\d+\\s+[A-Za-z].*");

    private record Line(int number, int start, int end) {}

    private final byte[] text;
    private final List<Line> lines = new ArrayList<>();
    private final Set<String> namedColumns = new HashSet<>();
    private final List<TextRow> rows;
    private final List<String> notices = new ArrayList<>();
    private @Nullable Line comment;
    private byte delimiter = Fields.BLANKS;
    private List<String> header = List.of();
    private int firstData;
    private int linesAboveData;
    private @Nullable String guessedHeader;

    /** Names that {@code columns}, the value of {@code --columns}, mentions count as header names. */
    TextSample(Head head, @Nullable String columns, @Nullable String givenDelimiter) {
        text = head.bytes();
        for (String part : columns == null ? List.<String>of() : List.of(columns.split(","))) {
            namedColumns.add(Role.plain(part.substring(part.indexOf('=') + 1)));
        }
        findLines(head.isWhole());
        boolean blkparse = keepBlkparseEvents();
        if (givenDelimiter != null) {
            delimiter = Dialect.delimiter(givenDelimiter);
        } else if (!blkparse && !lines.isEmpty()) {
            delimiter = Delimiters.choose(
                    by -> split(body(lines), by),
                    by -> knownNames(split(lines.subList(0, 1), by).get(0)) > 1);
        }
        rows = split(lines, delimiter);
        if (!rows.isEmpty() && !blkparse) {
            findHeader();
            linesAboveData = firstData == 0 ? 0 : lines.get(firstData - 1).number;
        }
    }

    byte delimiter() {
        return delimiter;
    }

    List<String> header() {
        return header;
    }

    List<TextRow> data() {
        return rows.subList(firstData, rows.size());
    }

    /** The line number of one of {@link #data()}. */
    int lineNumber(int dataRow) {
        return lines.get(firstData + dataRow).number;
    }

    /** How many lines the title and header take up. */
    int linesAboveData() {
        return linesAboveData;
    }

    /** Sentences about lines that were left out on a judgement. */
    List<String> notices(boolean headerIsSure) {
        return notices.stream()
                .filter(notice -> !headerIsSure || !notice.equals(guessedHeader))
                .toList();
    }

    private void findLines(boolean whole) {
        int number = 0;
        for (int start = 0; start < text.length && lines.size() < MAX_ROWS; ) {
            int end = start;
            boolean filled = false;
            for (; end < text.length && text[end] != '\n' && text[end] != '\r'; end++) {
                filled = filled || ",;|\t \"".indexOf(text[end]) < 0;
            }
            Line line = new Line(++number, start, end);
            if (end - start > TextReader.MAX_LINE_BYTES && lines.isEmpty()) {
                throw new TraceException("line " + number + ": " + TextReader.TOO_LONG);
            }
            if (filled && (whole || end < text.length)) {
                if (TextRow.of(text, start, end, Fields.BLANKS).fields() > 0) {
                    lines.add(line);
                } else if (lines.isEmpty()) {
                    comment = line;
                }
            }
            start = end + (end + 1 < text.length && text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1);
        }
    }

    /** blkparse puts prose round its rows, which in a short file would outvote them. */
    private boolean keepBlkparseEvents() {
        for (Line line : lines) {
            if (startsWithDigit(line)) {
                if (!BLKPARSE_EVENT
                        .matcher(TextRow.of(text, line.start, line.end, Fields.BLANKS)
                                .line())
                        .matches()) {
                    return false;
                }
                linesAboveData = line.number - 1;
                lines.removeIf(other -> !startsWithDigit(other));
                return true;
            }
        }
        return false;
    }

    private boolean startsWithDigit(Line line) {
        TextRow row = TextRow.of(text, line.start, line.end, Fields.BLANKS);
        return !row.isEmpty(0) && Character.isDigit(row.text(0).charAt(0));
    }

    /** The later half of the first rows, which is below any title. */
    private static <T> List<T> body(List<T> all) {
        int count = Math.min(all.size(), SHAPE_ROWS);
        return all.subList(count / 2, count);
    }

    private List<TextRow> split(List<Line> some, byte by) {
        List<TextRow> split = new ArrayList<>();
        for (Line line : some) {
            split.add(TextRow.of(text, line.start, line.end, by));
        }
        return split;
    }

    private void findHeader() {
        List<TextRow> body = body(rows);
        int width = Delimiters.typical(body, false);
        int numbers = Delimiters.typical(body, true);
        int above = 0;
        while (above < Math.min(rows.size(), MAX_TITLE_ROWS) && !mayBeData(above, width, numbers)) {
            above++;
        }
        int headerRow = -1;
        for (int i = above - 1; i >= 0; i--) {
            int known = knownNames(rows.get(i));
            if (known > 1 || (known == 1 && rows.get(i).fields() >= width)) {
                headerRow = i;
            }
        }
        // Words are only known not to be data when the data below them holds numbers.
        firstData = headerRow >= 0 ? headerRow + 1 : numbers > 0 && above < MAX_TITLE_ROWS ? above : 0;
        if (headerRow < 0 && firstData > 0 && rows.get(firstData - 1).fields() == width) {
            headerRow = firstData - 1;
            notice(headerRow, "a header");
            guessedHeader = notices.get(0);
        } else if (headerRow >= 0 && width == 1) {
            notice(headerRow, "a header");
        }
        for (int i = 0; i < firstData; i++) {
            if (i != headerRow) {
                notice(i, "a title");
            }
        }
        header = headerRow >= 0 ? rows.get(headerRow).texts() : commentedHeader(width);
    }

    /** Errs towards data, so that a first row that is damaged gets an error rather than being left out. */
    private boolean mayBeData(int index, int width, int numbers) {
        TextRow row = rows.get(index);
        if (row.fields() == 0) {
            return false;
        }
        if (width == 1 && row.fields() == 1) {
            boolean recurs = false;
            for (TextRow other : rows.subList(index + 1, Math.min(rows.size(), SHAPE_ROWS))) {
                recurs |= other.texts().equals(row.texts());
            }
            return recurs || knownNames(row) == 0;
        }
        return row.isNumeric(0)
                || (row.fields() == width && ((row.hasOp() && knownNames(row) < 2) || row.numericFields() > 0))
                || (width > 1 && numbers > 0 && 2 * row.numericFields() >= numbers);
    }

    private int knownNames(TextRow row) {
        int known = 0;
        for (String name : row.texts()) {
            known += Role.of(name) != null || namedColumns.contains(Role.plain(name)) ? 1 : 0;
        }
        return row.numericFields() > 0 ? 0 : known;
    }

    /** libCacheSim's tools write their header as a comment: {@code # time, object, size}. */
    private List<String> commentedHeader(int width) {
        if (comment == null) {
            return List.of();
        }
        int start = comment.start;
        while (start < comment.end && text[start] != '#') {
            start++;
        }
        TextRow row = TextRow.of(text, Math.min(start + 1, comment.end), comment.end, delimiter);
        return row.fields() == width && knownNames(row) > Math.max(1, width / 2) ? row.texts() : List.of();
    }

    private void notice(int index, String what) {
        notices.add("line " + lines.get(index).number + ", "
                + Words.quote(rows.get(index).line()) + ", was taken for " + what + ", not a request.");
    }
}
