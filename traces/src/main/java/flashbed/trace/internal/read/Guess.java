package flashbed.trace.internal.read;

import flashbed.common.internal.Words;
import flashbed.trace.TraceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses among the formats that were tried on a file, or says why it cannot. */
final class Guess {
    static final String TIME_ID_SIZE = "time-id-size";
    private static final String KEYS = "keys";

    /** Formats that fit many files, and so are tried last, in this order. */
    private static final List<String> GENERAL = List.of(Detection.CSV, TIME_ID_SIZE, KEYS);

    /** Formats whose rows are bare numbers. They count only with no header, no rival and requests that make sense. */
    private static final List<String> BARE = List.of("arc", "disksim", TIME_ID_SIZE);

    /** A format that wants a word where the file has a number is no near miss. */
    private static final String NUMBER_FOR_WORD = ".*expected one of [A-Za-z].*, found '[-\\d.]+'.*";

    private static final double MIN_BARE_FIT = 0.75;

    private final List<Trial> trials;
    private final @Nullable TextSample sample;

    /** {@code sample} is null for a binary file. */
    Guess(List<Trial> trials, @Nullable TextSample sample) {
        this.trials = trials;
        this.sample = sample;
    }

    Trial choose() {
        List<Trial> best = new ArrayList<>();
        for (Trial next : trials) {
            if (!GENERAL.contains(name(next)) && fits(next)) {
                if (!best.isEmpty() && next.fit() > best.get(0).fit()) {
                    best.clear();
                }
                if (best.isEmpty() || next.fit() == best.get(0).fit()) {
                    best.add(next);
                }
            }
        }
        if (best.stream().anyMatch(trial -> !BARE.contains(name(trial)))) {
            best.removeIf(trial -> BARE.contains(name(trial)));
        }
        if (best.size() == 1) {
            return best.get(0);
        }
        for (Trial next : trials) {
            if (best.isEmpty() && GENERAL.contains(name(next)) && settles(next)) {
                return next;
            }
        }
        throw refusal(
                best.isEmpty() ? trials.stream().filter(this::isWorthSuggesting).toList() : best);
    }

    private boolean fits(Trial trial) {
        if (!BARE.contains(name(trial))) {
            return trial.fit() > 0;
        }
        if (!name(trial).equals(TIME_ID_SIZE)) {
            return !hasHeader() && trial.isPlausible() && trial.fit() >= MIN_BARE_FIT;
        }
        return !hasHeader() && trial.fit() > 0 && (trial.isPlausible() || isBurst(trial.preview()));
    }

    /** A trace of just three columns may begin with a burst for one key. That is read, with a notice. */
    private boolean isBurst(Preview preview) {
        return Preview.ONE_KEY.equals(preview.oddity())
                && preview.hasCoarseClock()
                && sample != null
                && sample.data().get(0).fields() == 3;
    }

    /** A header that names a key settles it. Under any other header, the order of columns is anyone's guess. */
    private boolean settles(Trial general) {
        return name(general).equals(Detection.CSV) ? general.refusal() == null : fits(general) && !hasHeader();
    }

    /**
     * Any bytes can be records, so only bare keys, which claim nothing more, are suggested. Any line can be a key too,
     * but hardly one with numbers in it.
     */
    private boolean isWorthSuggesting(Trial trial) {
        if (!trial.isPlausible()) {
            return false;
        }
        if (sample == null) {
            return !trial.preview().hasTimes() && !trial.preview().hasSizes();
        }
        if (name(trial).equals(KEYS)) {
            return sample.data().stream().allMatch(row -> row.numericFields() == 0);
        }
        return !BARE.contains(name(trial)) || !(hasHeader() || hasOperations());
    }

    /** Whether some column holds words such as get or W, which bare numbers would leave unread. */
    private boolean hasOperations() {
        return sample != null
                && 2 * sample.data().stream().filter(TextRow::hasOp).count()
                        > sample.data().size();
    }

    private boolean hasHeader() {
        return sample != null && !sample.header().isEmpty();
    }

    private TraceException refusal(List<Trial> candidates) {
        StringBuilder text = new StringBuilder(
                "its format is not " + (candidates.isEmpty() ? "known" : "certain") + firstLine() + ".");
        for (Trial candidate : candidates) {
            for (String first : candidate.preview().shown().stream().limit(1).toList()) {
                text.append("\n  As " + name(candidate) + ", the first request is: " + first + ".");
            }
        }
        nearMisses().forEach((problem, some) -> text.append("\n  As " + names(some) + ", " + problem + "."));
        text.append(text.indexOf("\n") < 0 ? " " : "\n  ");
        text.append(
                candidates.isEmpty()
                        ? "If it has one that flashbed list shows, name it with --format"
                        : "It could be " + names(candidates) + "; if so, say which with --format");
        if (sample != null) {
            text.append(". Otherwise say what the columns hold with --columns ROLE=COLUMN,..., where the roles are "
                    + Arrays.stream(Role.values()).map(Role::toString).collect(Collectors.joining(", ")));
        }
        return new TraceException(text.toString());
    }

    /** What stops the formats that have the right number of columns. */
    private Map<String, List<Trial>> nearMisses() {
        Map<String, List<Trial>> byProblem = new LinkedHashMap<>();
        for (Trial next : trials) {
            String problem = next.firstProblem();
            if (next.reads() && BARE.contains(name(next)) && !next.isPlausible() && !hasHeader() && !hasOperations()) {
                problem = "the first requests would "
                        + Objects.requireNonNullElse(next.preview().oddity(), "often go back in time");
            } else if (problem == null || !problem.contains(TextRow.IN_COLUMN) || problem.matches(NUMBER_FOR_WORD)) {
                continue;
            }
            byProblem
                    .computeIfAbsent(problem.replaceFirst(" \\(--op-codes.*", ""), unused -> new ArrayList<>())
                    .add(next);
        }
        return byProblem;
    }

    private String firstLine() {
        if (sample == null) {
            return "";
        }
        return hasHeader()
                ? "; the header is " + Words.quote(String.join(",", sample.header()))
                : "; line " + sample.lineNumber(0) + " is "
                        + Words.quote(sample.data().get(0).line());
    }

    private static String name(Trial trial) {
        return trial.format().name();
    }

    private static String names(List<Trial> some) {
        return some.stream().map(Guess::name).collect(Collectors.joining(" or "));
    }
}
