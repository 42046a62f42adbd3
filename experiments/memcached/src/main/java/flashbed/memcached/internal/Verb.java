package flashbed.memcached.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The commands of the text protocol, and the meta protocol's no-op, each with how many words may follow it. */
@SuppressWarnings("ImmutableEnumChecker") // The spelling is never written to.
enum Verb {
    GET(1, Integer.MAX_VALUE),
    SET(4, 5),
    GETS(1, Integer.MAX_VALUE),
    DELETE(1, 3),
    ADD(4, 5),
    REPLACE(4, 5),
    APPEND(4, 5),
    PREPEND(4, 5),
    CAS(5, 6),
    INCR(2, 3),
    DECR(2, 3),
    TOUCH(2, 3),
    FLUSH_ALL(0, 2),
    STATS(0, 0),
    VERSION(0, Integer.MAX_VALUE),
    VERBOSITY(1, 2),
    QUIT(0, Integer.MAX_VALUE),
    MN(0, Integer.MAX_VALUE);

    private static final Verb[] ALL = values();

    private final byte[] spelling = name().toLowerCase(Locale.ROOT).getBytes(US_ASCII);
    private final int fewestWords;
    private final int mostWords;

    Verb(int fewestWords, int mostWords) {
        this.fewestWords = fewestWords;
        this.mostWords = mostWords;
    }

    /** The verb that the line's current word spells. */
    static @Nullable Verb at(Line line) {
        for (Verb verb : ALL) {
            if (line.wordIs(verb.spelling)) {
                return verb;
            }
        }
        return null;
    }

    boolean takes(int words) {
        return words >= fewestWords && words <= mostWords;
    }

    /** The verb with a data block that the line's current word spells, in any letter case. */
    static @Nullable Verb withDataAt(Line line) {
        String word = new String(line.word(), US_ASCII);
        return Stream.of(SET, ADD, REPLACE, APPEND, PREPEND, CAS)
                .filter(verb -> verb.name().equalsIgnoreCase(word))
                .findFirst()
                .orElse(null);
    }

    int fewestWords() {
        return fewestWords;
    }

    boolean isGet() {
        return this == GET || this == GETS;
    }
}
