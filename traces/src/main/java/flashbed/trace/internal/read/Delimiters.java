package flashbed.trace.internal.read;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Tells a file's delimiter from its rows. Counting delimiters would be misled by those in keys. */
final class Delimiters {
    /** In order of preference. */
    private static final byte[] CANDIDATES = {'\t', ',', ';', '|', Fields.BLANKS};

    private static final Pattern NUMBER_FIRST = Pattern.compile("[-\\d.]+[ ,;|].*");
    private static final Pattern NUMBERS = Pattern.compile("[-\\d.]++([ ,;|]++[-\\d.]++)++");

    private Delimiters() {}

    /**
     * The delimiter is the one that sets most numbers free, unless those are parts of keys such as {@code user 1}.
     *
     * @param rowsBy some rows, as a delimiter cuts them
     * @param showsHeader whether a delimiter cuts the first line into known names
     */
    static byte choose(Function<Byte, List<TextRow>> rowsBy, Predicate<Byte> showsHeader) {
        byte chosen = Fields.BLANKS;
        int best = -1;
        for (byte candidate : CANDIDATES) {
            List<TextRow> rows = rowsBy.apply(candidate);
            int numbers = typical(rows, true);
            boolean several = typical(rows, false) > 1;
            if (several
                    && ((candidate == '\t' && cutsCleanly(rows))
                            || (candidate != Fields.BLANKS && showsHeader.test(candidate)))) {
                return candidate;
            }
            if (candidate == Fields.BLANKS && best > 0 && cutsCleanly(rowsBy.apply(chosen))) {
                break;
            }
            if (numbers > best && (several || (numbers > 0 && rows.get(rows.size() / 2).count > 1))) {
                best = numbers;
                chosen = candidate;
            }
        }
        return chosen;
    }

    /** Whether most rows are left with no field that plainly holds several. */
    private static boolean cutsCleanly(List<TextRow> rows) {
        int joined = 0;
        for (TextRow row : rows) {
            List<String> texts = row.texts();
            boolean several =
                    !texts.isEmpty() && NUMBER_FIRST.matcher(texts.get(0)).matches();
            for (String text : texts) {
                several |= NUMBERS.matcher(text).matches();
            }
            joined += several ? 1 : 0;
        }
        return 2 * joined <= rows.size();
    }

    /** The median count of fields, or of numeric ones. */
    static int typical(List<TextRow> rows, boolean numeric) {
        int[] counts = new int[rows.size()];
        for (int i = 0; i < counts.length; i++) {
            counts[i] = numeric ? rows.get(i).numericFields() : rows.get(i).fields();
        }
        Arrays.sort(counts);
        return counts.length == 0 ? 0 : counts[counts.length / 2];
    }
}
