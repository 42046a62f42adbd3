package flashbed.trace.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;
import flashbed.common.internal.Words;
import flashbed.trace.Op;
import flashbed.trace.Row;
import flashbed.trace.TraceException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;

/** Reads the values of a line's fields straight from its bytes. */
public final class TextRow extends Fields implements Row {
    /** Marks a complaint about one field, as against the number of them. */
    static final String IN_COLUMN = " in column ";

    /** Loaded with the first key that is not a number. */
    private static final class Keys {
        static final Hasher64 HASHER = Hashing.komihash5_0();
    }

    TextRow(byte[] bytes, byte delimiter) {
        super(bytes, delimiter);
    }

    /** A row with bytes of its own. */
    static TextRow of(byte[] text, int start, int end, byte delimiter) {
        byte[] line = new byte[end - start + 1 + Digits.PADDING];
        System.arraycopy(text, start, line, 0, end - start);
        line[end - start] = '\n';
        TextRow row = new TextRow(line, delimiter);
        row.split(0);
        return row;
    }

    @Override
    public int fields() {
        return filled;
    }

    @Override
    public void expectFields(int min, int max) {
        if (count < min || filled > max) {
            String wanted = min == max ? "" : count < min ? "at least " : "at most ";
            throw new TraceException(
                    "expected " + wanted + Words.count(count < min ? min : max, "column") + ", found " + filled);
        }
    }

    @Override
    public boolean isEmpty(int field) {
        return start(field) == ends[field];
    }

    @Override
    public String text(int field) {
        int start = start(field);
        return new String(bytes, start, ends[field] - start, UTF_8);
    }

    List<String> texts() {
        List<String> texts = new ArrayList<>();
        for (int field = 0; field < filled; field++) {
            texts.add(text(field));
        }
        return texts;
    }

    @Override
    public long number(int field) {
        long value = Digits.parse(bytes, start(field), ends[field]);
        if (value < 0) {
            // Data frames and spreadsheets write 100 as 100.0.
            value = Digits.scaled(bytes, starts[field], ends[field], 1, true);
            if (value < 0) {
                throw expected("a whole number, 0 or more,", field);
            }
        }
        return value;
    }

    @Override
    public long timeNs(int field, long unitNs) {
        long timeNs = Digits.times(Digits.parse(bytes, start(field), ends[field]), unitNs);
        if (timeNs < 0) {
            timeNs = Digits.scaled(bytes, starts[field], ends[field], unitNs, false);
        }
        return timeNs < 0 ? dateNs(field) : timeNs;
    }

    private long dateNs(int field) {
        try {
            // Detection tries every format's time column, and the date classes are slow to load.
            if (text(field).indexOf(':') < 0) {
                throw notATime(field);
            }
            return Dates.epochNs(text(field));
        } catch (DateTimeException | ArithmeticException e) {
            throw notATime(field);
        }
    }

    private TraceException notATime(int field) {
        return expected("a time under 292 years, such as 12.5, or a date such as 2024-01-31T12:00:00,", field);
    }

    @Override
    public long id(int field) {
        return id(field, field);
    }

    @Override
    public long id(int first, int last) {
        int start = start(first);
        int end = ends[existing(last)];
        if (start >= end) {
            throw expected("a key", first);
        }
        if (bytes[start] != '0' || end - start == 1) {
            long value = Digits.parse(bytes, start, end);
            if (value >= 0) {
                return value;
            }
            // Above a signed long, the last digit is added by unsigned arithmetic.
            long tens = end - start < Digits.MAX_SIGNED_DIGITS ? -1 : Digits.parse(bytes, start, end - 1);
            long ones = Digits.parse(bytes, end - 1, end);
            if (tens >= 0 && ones >= 0 && tens <= Long.divideUnsigned(-1 - ones, 10)) {
                return tens * 10 + ones;
            }
        }
        return Keys.HASHER.hashBytesToLong(bytes, start, end - start);
    }

    @Override
    public byte op(int field) {
        byte op = operation(field);
        return op == Op.MODIFY ? Op.REPLACE : op;
    }

    @Override
    public byte operation(int field) {
        return Operations.STANDARD.read(this, field);
    }

    @Override
    public int oneOf(int field, List<String> words) {
        int place = placeAmong(field, words);
        if (place < 0) {
            // Data frames and spreadsheets write the code 1 as 1.0.
            place = text(field).endsWith(".0") ? words.indexOf(text(field).replaceFirst("\\.0$", "")) : -1;
        }
        if (place < 0) {
            throw expected("one of " + String.join(", ", words).replaceAll(", $", " or nothing"), field);
        }
        return place;
    }

    private int placeAmong(int field, List<String> words) {
        int start = start(field);
        int length = ends[field] - start;
        for (int place = 0; place < words.size(); place++) {
            String word = words.get(place);
            if (word.length() == length) {
                int same = 0;
                while (same < length && lower(bytes[start + same]) == lower(word.charAt(same))) {
                    same++;
                }
                if (same == length) {
                    return place;
                }
            }
        }
        return -1;
    }

    private static int lower(int c) {
        return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
    }

    /** The field as a number, or a negative one unless it is only digits. */
    public long digits(int field) {
        return Digits.parse(bytes, start(field), ends[field]);
    }

    public boolean isMinusOne(int field) {
        int start = start(field);
        return bytes[start] == '-' && Digits.scaled(bytes, start + 1, ends[field], 1, true) == 1;
    }

    boolean hasOp() {
        for (int field = 0; field < filled; field++) {
            if (placeAmong(field, Operations.STANDARD.words()) >= 0) {
                return true;
            }
        }
        return false;
    }

    /** Whether the field is digits, perhaps with a sign and a point. */
    boolean isNumeric(int field) {
        int at = start(field);
        at += bytes[at] == '-' ? 1 : 0;
        int digits = 0;
        int points = 0;
        for (int i = at; i < ends[field]; i++) {
            digits += bytes[i] >= '0' && bytes[i] <= '9' ? 1 : 0;
            points += bytes[i] == '.' ? 1 : 0;
        }
        return digits > 0 && points <= 1 && digits + points == ends[field] - at;
    }

    int numericFields() {
        int numeric = 0;
        for (int field = 0; field < filled; field++) {
            numeric += isNumeric(field) ? 1 : 0;
        }
        return numeric;
    }

    private int start(int field) {
        return starts[existing(field)];
    }

    private int existing(int field) {
        if (field >= count) {
            expectFields(field + 1, Integer.MAX_VALUE);
        }
        return field;
    }

    private TraceException expected(String what, int field) {
        return new TraceException("expected " + what + IN_COLUMN + (field + 1) + ", found " + Words.quote(text(field)));
    }
}
