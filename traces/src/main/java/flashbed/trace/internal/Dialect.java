package flashbed.trace.internal;

import flashbed.trace.RequestSink;
import flashbed.trace.internal.read.Operations;
import java.util.Locale;

/**
 * The settings that say how a text file is laid out. They travel with the formats' own, under these names, which no format's can have. Each check
 * throws {@link IllegalArgumentException} with what it expected.
 */
public final class Dialect {
    public static final String COLUMNS = "columns";
    public static final String DELIMITER = "--delimiter";
    public static final String OP_CODES = "--op-codes";
    public static final String TIME_UNIT = "--time-unit";

    public static final long DAY_NS = 86_400 * RequestSink.SECOND_NS;

    private Dialect() {}

    /** A space stands for any run of spaces and tabs. */
    public static byte delimiter(String text) {
        String one = switch (text.toLowerCase(Locale.ROOT)) {
            case "tab", "\\t" -> "\t";
            case "comma" -> ",";
            case "semicolon" -> ";";
            case "colon" -> ":";
            case "bar", "pipe" -> "|";
            case "space" -> " ";
            default -> text;
        };
        if (!one.matches("[\\t \\p{Punct}&&[^\"#]]")) {
            throw new IllegalArgumentException("tab, comma, semicolon, colon, bar, space or one punctuation mark");
        }
        return (byte) one.charAt(0);
    }

    public static long timeUnitNs(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "ns" -> 1;
            case "us" -> RequestSink.MICROSECOND_NS;
            case "ms" -> RequestSink.MILLISECOND_NS;
            case "s" -> RequestSink.SECOND_NS;
            case "d" -> DAY_NS;
            default -> throw new IllegalArgumentException("one of ns, us, ms, s, d");
        };
    }

    public static void checkOpCodes(String text) {
        Operations.of(text, true);
    }
}
