package flashbed.common.internal;

import java.util.Collection;
import java.util.Locale;

/** The wording that messages share. */
public final class Words {
    private static final int MAX_QUOTED_CHARS = 80;

    private Words() {}

    /** Text from a file, made short and safe for a terminal. */
    public static String quote(String text) {
        String shown = text.length() > MAX_QUOTED_CHARS ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text;
        return "'" + shown.replace('\t', ' ').replaceAll("\\p{Cc}", "?") + "'";
    }

    public static String grouped(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** Such as "1 row" or "2,000 rows". */
    public static String count(long number, String noun) {
        return grouped(number) + " " + noun + (number == 1 ? "" : "s");
    }

    public static String unknown(String kind, String name, Collection<String> known) {
        return "unknown " + kind + " " + quote(name) + "; the known ones are " + String.join(", ", known);
    }
}
