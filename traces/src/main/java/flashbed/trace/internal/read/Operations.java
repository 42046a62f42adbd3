package flashbed.trace.internal.read;

import flashbed.trace.Op;
import flashbed.trace.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** What the words or numbers in a column of operations mean. */
public final class Operations {
    /** Stands for a row that is no request. */
    public static final byte SKIP = -1;

    static final Operations STANDARD = standard();

    private final List<String> words;
    private final byte[] ops;
    private final boolean hasPrefixes;

    private Operations(Map<String, Byte> meanings) {
        words = List.copyOf(meanings.keySet());
        ops = new byte[words.size()];
        boolean prefixes = false;
        for (int i = 0; i < ops.length; i++) {
            ops[i] = Objects.requireNonNull(meanings.get(words.get(i)));
            prefixes |= words.get(i).endsWith("*");
        }
        hasPrefixes = prefixes;
    }

    /** The commonest words come first, as they are tried in turn. */
    private static Operations standard() {
        Map<String, Byte> meanings = new LinkedHashMap<>();
        for (String word : List.of(("get set get_lease gets read r write w add delete set_lease put cas replace append"
                        + " prepend incr decr update del remove trim discard")
                .split(" "))) {
            meanings.put(
                    word,
                    switch (word) {
                        case "get", "gets", "get_lease", "read", "r" -> Op.GET;
                        case "set", "set_lease", "put", "write", "w", "update" -> Op.SET;
                        case "add" -> Op.ADD;
                        case "cas", "replace" -> Op.REPLACE;
                        case "append", "prepend", "incr", "decr" -> Op.MODIFY;
                        default -> Op.DELETE;
                    });
        }
        return new Operations(meanings);
    }

    /**
     * Reads codes such as {@code 0=set,1=get,flush=skip}. A code that ends in {@code *} stands for all that begin so.
     *
     * @param withWords whether the standard words keep their meaning, unless a code gives them another
     * @throws IllegalArgumentException with what was expected
     */
    public static Operations of(String codes, boolean withWords) {
        Map<String, Byte> meanings = new LinkedHashMap<>();
        for (String part : codes.isEmpty()
                ? List.<String>of()
                : List.of(codes.toLowerCase(Locale.ROOT).split(",", -1))) {
            String[] sides = part.split("=", -1);
            String meaning = sides.length == 2 ? sides[1].strip() : "";
            int place = STANDARD.words.indexOf(meaning);
            if ((place < 0 && !meaning.equals("skip"))
                    || !part.chars().allMatch(c -> c < 0x80)
                    || meanings.put(sides[0].strip(), place < 0 ? SKIP : STANDARD.ops[place]) != null) {
                throw new IllegalArgumentException("codes such as 0=set,1=get, each given once as get, set, add,"
                        + " replace, incr, delete or skip");
            }
        }
        for (int i = 0; withWords && i < STANDARD.ops.length; i++) {
            meanings.putIfAbsent(STANDARD.words.get(i), STANDARD.ops[i]);
        }
        return new Operations(meanings);
    }

    List<String> words() {
        return words;
    }

    /** An {@link Op} code, or {@link #SKIP}. */
    public byte read(Row row, int field) {
        if (hasPrefixes) {
            String text = row.text(field);
            for (int i = 0; i < ops.length; i++) {
                String word = words.get(i);
                if (word.endsWith("*")
                        ? text.regionMatches(true, 0, word, 0, word.length() - 1)
                        : text.equalsIgnoreCase(word)) {
                    return ops[i];
                }
            }
        }
        return ops[row.oneOf(field, words)];
    }
}
