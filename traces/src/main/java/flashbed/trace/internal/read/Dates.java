package flashbed.trace.internal.read;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates that begin with the year: ISO 8601, and its spellings in databases and spreadsheets. */
final class Dates {
    private static final Pattern SPELLING = Pattern.compile(
            "(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)[T ](\\d\\d?)(:[\\d:.,]+) ?(?:([+-]\\d\\d):?(\\d\\d)?|Z)?(?: ?UTC| ?GMT)?");

    private Dates() {}

    /** Nanoseconds since 1970. A time with no offset is taken as UTC. */
    static long epochNs(String text) {
        Matcher parts = SPELLING.matcher(text);
        String iso = text.replace(' ', 'T');
        if (parts.matches()) {
            iso = parts.group(1) + "-" + padded(parts.group(2)) + "-" + padded(parts.group(3)) + "T"
                    + padded(parts.group(4)) + parts.group(5).replace(',', '.')
                    + Objects.requireNonNullElse(parts.group(6), "+00") + ":"
                    + Objects.requireNonNullElse(parts.group(7), "00");
        }
        var date = DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, OffsetDateTime::from, LocalDateTime::from);
        Instant instant = date instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : Instant.from(date);
        return Duration.between(Instant.EPOCH, instant).toNanos();
    }

    private static String padded(String digits) {
        return digits.length() == 1 ? "0" + digits : digits;
    }
}
