package flashbed.trace.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Finds where the fields of a line begin and end. */
sealed class Fields permits TextRow {
    static final byte DOS_END_OF_FILE = 0x1a;

    /** The delimiter that stands for any run of spaces and tabs. */
    static final byte BLANKS = ' ';

    private static final long LOW_BITS = Digits.EACH_BYTE * 0x7f;

    final byte[] bytes;
    int[] starts = new int[32];
    int[] ends = new int[32];

    /** All fields, empty ones at the end included. */
    int count;

    /** Fields up to the last that is not empty; 0 for a blank line or a comment. */
    int filled;

    /** For a line with no fields: whether it starts like {@code #tag} or {@code #N/A}, which may have been data. */
    boolean doubtfulComment;

    private final byte delimiter;
    private int lineStart;
    private int lineEnd;

    Fields(byte[] bytes, byte delimiter) {
        this.bytes = bytes;
        this.delimiter = delimiter;
    }

    /**
     * Takes in the line at {@code start} and returns the index of the CR or LF that ends it, which must exist. One scan,
     * a word at a time, does for a line with no quote, stray blank, empty field or comment.
     */
    final int split(int start) {
        byte[] line = bytes;
        long delimiters = Digits.EACH_BYTE * delimiter;
        boolean plain = line[start] > '#';
        int fields = 0;
        int fieldStart = start;
        for (int at = start; ; at += Long.BYTES) {
            long word = Digits.word(line, at);
            long other = word ^ delimiters;
            // The top bit is clear in each byte that is the delimiter, and in each that is below '#'.
            long ordinary = (((other & LOW_BITS) + LOW_BITS) | other)
                    & (((word & LOW_BITS) + Digits.EACH_BYTE * (0x80 - '#')) | word);
            for (long marks = ~(ordinary | LOW_BITS); marks != 0; marks &= marks - 1) {
                int mark = at + (Long.numberOfTrailingZeros(marks) >>> 3);
                byte found = (byte) (word >>> (Long.numberOfTrailingZeros(marks) - 7));
                boolean last = found == '\n' || found == '\r';
                if ((found == delimiter || last) && mark > fieldStart && fields < starts.length) {
                    starts[fields] = fieldStart;
                    ends[fields++] = mark;
                    fieldStart = mark + 1;
                } else {
                    plain = false;
                }
                if (last) {
                    lineStart = start;
                    lineEnd = mark;
                    count = fields;
                    filled = fields;
                    if (!plain) {
                        splitCarefully();
                    }
                    return mark;
                }
            }
        }
    }

    private void splitCarefully() {
        count = 0;
        filled = 0;
        int at = lineStart;
        // Files that were joined end to end have byte-order marks further down too.
        if (bytes[at] == (byte) 0xef && bytes[at + 1] == (byte) 0xbb && bytes[at + 2] == (byte) 0xbf) {
            at += 3;
        }
        at = skipBlanks(at);
        doubtfulComment = false;
        if (bytes[at] == '#') {
            doubtfulComment = bytes[at + 1] > '#';
            return;
        }
        while (true) {
            int start = skipBlanks(at);
            at = bytes[start] == '"' ? addQuoted(start) : -1;
            if (at < 0) {
                at = addBare(start);
            }
            if (at == lineEnd) {
                return;
            }
            at++;
        }
    }

    private int addBare(int start) {
        int next = start;
        while (!endsField(next)) {
            next++;
        }
        add(start, next);
        return next;
    }

    /** Returns -1 unless a closing quote ends the field; the quote is then part of a key. */
    private int addQuoted(int start) {
        int close = start + 1;
        while (close < lineEnd && (bytes[close] != '"' || bytes[close + 1] == '"')) {
            close += bytes[close] == '"' ? 2 : 1;
        }
        if (close >= lineEnd) {
            return -1;
        }
        int next = delimiter == BLANKS ? close + 1 : skipBlanks(close + 1);
        if (!endsField(next)) {
            return -1;
        }
        int end = start + 1;
        for (int from = end; from < close; from++) {
            bytes[end++] = bytes[from];
            from += bytes[from] == '"' ? 1 : 0;
        }
        add(skipBlanks(start + 1), end);
        return next;
    }

    private void add(int start, int end) {
        while (end > start && isBlank(bytes[end - 1])) {
            end--;
        }
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
        }
        starts[count] = start;
        ends[count++] = Math.max(start, end);
        filled = end > start ? count : filled;
    }

    private boolean endsField(int at) {
        return at == lineEnd || bytes[at] == delimiter || (delimiter == BLANKS && bytes[at] == '\t');
    }

    private int skipBlanks(int at) {
        while (at < lineEnd && isBlank(bytes[at]) && (bytes[at] != delimiter || delimiter == BLANKS)) {
            at++;
        }
        return at;
    }

    private static boolean isBlank(byte b) {
        return b == ' ' || b == '\t' || b == DOS_END_OF_FILE;
    }

    /** The whole line, for messages. */
    final String line() {
        return new String(bytes, lineStart, lineEnd - lineStart, UTF_8).replace("\uFEFF", "");
    }
}
