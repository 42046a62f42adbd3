package flashbed.trace.internal.read;

import flashbed.common.internal.Words;
import flashbed.trace.BinaryFormat;
import flashbed.trace.FormatSetting;
import flashbed.trace.RequestSink;
import flashbed.trace.TextFormat;
import flashbed.trace.TraceException;
import flashbed.trace.TraceFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Settles which format reads one input, and opens it. */
public final class Detection {
    /** The format that takes {@code --columns}, and the key under which it gets them. */
    public static final String CSV = "csv";

    public static final String COLUMNS = "columns";

    private static final String KEYS = "keys";

    /** Formats that fit many files, and so are tried last, in this order. */
    private static final List<String> GENERAL = List.of(CSV, "time-id-size", KEYS);

    private final Input input;
    private final @Nullable String columns;
    private final Map<String, String> given;
    private final Head head;
    private final Trial trial;
    private @Nullable TextSample sample;

    /** With no {@code named} format, it is told from the content. {@code given} holds values of formats' own settings. */
    public Detection(
            Input input,
            List<TraceFormat> formats,
            @Nullable TraceFormat named,
            @Nullable String columns,
            Map<String, String> given) {
        this.input = input;
        this.given = given;
        this.columns = columns;
        this.head = input.head();
        try {
            refuseNonTraces();
            this.trial = withRequests(named == null ? detect(formats) : insist(named));
        } catch (TraceException e) {
            String message = String.valueOf(e.getMessage());
            throw new TraceException(input.name() + (message.startsWith("line ") ? ", " : ": ") + message, e);
        }
    }

    public Trial trial() {
        return trial;
    }

    /** Starts to read the input. */
    public Feed open(boolean hash, BadRows badRows, RequestSink out) {
        Map<String, String> settings = settings(trial.format(), given);
        if (trial.format() instanceof TextFormat text) {
            for (String notice : sample().notices()) {
                out.notice(input.name() + ": " + notice);
            }
            TextFormat.Decoder decoder = text.decoder(sample().header(), settings);
            return new TextReader(input.open(hash), text, decoder, sample(), badRows);
        }
        BinaryFormat binary = (BinaryFormat) trial.format();
        BinaryFormat.Layout layout =
                Objects.requireNonNull(binary.layout(Trial.view(head), settings), "the trial found one");
        return new BinaryReader(input.open(hash), binary, layout, badRows);
    }

    private void refuseNonTraces() {
        if (head.bytes().length == 0) {
            throw new TraceException("the trace is empty");
        }
        if (head.has(0, "PK\003\004")) {
            throw new TraceException("this is a zip archive or a workbook; unpack it, or save the sheet as CSV");
        }
        if (head.has(0, "version https://git-lfs")) {
            throw new TraceException("this is a Git LFS pointer; fetch the trace with git lfs pull");
        }
    }

    private Trial insist(TraceFormat format) {
        if (format instanceof TextFormat && !head.isText()) {
            throw new TraceException(
                    "it is binary, but " + format.name() + " is a text format; leave out --format and --columns");
        }
        if (format instanceof BinaryFormat && head.isText() && isMostlyAscii()) {
            throw new TraceException("it is text, but " + format.name() + " is a binary format; leave out --format");
        }
        Trial named = attempt(format);
        if (named.refusal() != null) {
            throw new TraceException("it cannot be read as " + format.name() + ": " + named.refusal());
        }
        return named;
    }

    private boolean isMostlyAscii() {
        int ascii = 0;
        for (byte b : head.bytes()) {
            ascii += b > 0 ? 1 : 0;
        }
        return ascii * 2 > head.bytes().length;
    }

    private Trial detect(List<TraceFormat> formats) {
        boolean text = head.isText();
        if (text && sample().data().isEmpty()) {
            throw new TraceException(
                    head.isWhole() ? "the trace is empty" : "its first 128 KiB hold no row; name its --format");
        }
        List<Trial> trials = new ArrayList<>();
        List<Trial> best = new ArrayList<>();
        for (TraceFormat format : formats) {
            if (format instanceof TextFormat == text) {
                Trial next = attempt(format);
                trials.add(next);
                if (next.fit() > 0 && !GENERAL.contains(format.name())) {
                    if (!best.isEmpty() && next.fit() > best.get(0).fit()) {
                        best.clear();
                    }
                    if (best.isEmpty() || next.fit() == best.get(0).fit()) {
                        best.add(next);
                    }
                }
            }
        }
        if (best.size() > 1) {
            throw ambiguous(best, "");
        }
        return best.isEmpty() ? general(trials) : best.get(0);
    }

    private Trial general(List<Trial> trials) {
        List<Trial> readers = new ArrayList<>();
        for (Trial next : trials) {
            if (settles(next)) {
                return next;
            }
            if (next.reads() && isWorthSuggesting(next.format())) {
                readers.add(next);
            }
        }
        if (!readers.isEmpty()) {
            throw ambiguous(readers, nearMisses(trials));
        }
        throw new TraceException("its format is not known" + firstLine() + "." + nearMisses(trials)
                + " Name one with --format (" + names(trials, ", ") + ")" + orColumns());
    }

    /** A header that names a key settles it. Under any other header, the order of columns is anyone's guess. */
    private boolean settles(Trial general) {
        String name = general.format().name();
        return name.equals(CSV)
                ? general.refusal() == null
                : GENERAL.contains(name)
                        && general.fit() > 0
                        && sample().header().isEmpty();
    }

    /** Any bytes can be records. Any line can be a key too, but hardly one with numbers in it. */
    private boolean isWorthSuggesting(TraceFormat format) {
        return format instanceof TextFormat
                && (!format.name().equals(KEYS) || sample().data().stream().allMatch(row -> row.numericFields() == 0));
    }

    /** What stops the formats that have the right number of columns. */
    private static String nearMisses(List<Trial> trials) {
        Map<String, List<Trial>> byProblem = new LinkedHashMap<>();
        for (Trial next : trials) {
            String problem = next.firstProblem();
            if (problem != null && problem.contains(TextRow.IN_COLUMN)) {
                byProblem.computeIfAbsent(problem, unused -> new ArrayList<>()).add(next);
            }
        }
        StringBuilder text = new StringBuilder();
        byProblem.forEach((problem, some) -> text.append("\n  As " + names(some, " or ") + ", " + problem + "."));
        return text.isEmpty() ? "" : text + "\n ";
    }

    private TraceException ambiguous(List<Trial> candidates, String nearMisses) {
        return new TraceException("its format is not certain" + firstLine() + "." + nearMisses + " It could be "
                + names(candidates, " or ") + "; say which with --format" + orColumns());
    }

    private String firstLine() {
        if (!head.isText()) {
            return "";
        }
        return sample().header().isEmpty()
                ? "; line " + sample().lineNumber(0) + " is "
                        + Words.quote(sample().data().get(0).line())
                : "; the header is " + Words.quote(String.join(",", sample().header()));
    }

    private String orColumns() {
        return head.isText() ? ", or say what the columns hold, such as --columns time=1,key=2,size=3" : "";
    }

    private static String names(List<Trial> trials, String separator) {
        return trials.stream().map(trial -> trial.format().name()).collect(Collectors.joining(separator));
    }

    /** The given settings may leave out all of the first rows. Those that the defaults keep then show the trace's kind. */
    private Trial withRequests(Trial chosen) {
        try {
            return chosen.hasRequests() ? chosen : attempt(chosen.format(), settings(chosen.format(), Map.of()));
        } catch (IllegalArgumentException defaultsWillNotDo) {
            return chosen;
        }
    }

    private Trial attempt(TraceFormat format) {
        Map<String, String> settings = settings(format, given);
        try {
            return attempt(format, settings);
        } catch (IllegalArgumentException e) {
            throw new TraceException(
                    "it cannot be read as " + format.name() + " with " + settings + ": " + e.getMessage(), e);
        }
    }

    private Trial attempt(TraceFormat format, Map<String, String> settings) {
        return format instanceof TextFormat text
                ? new Trial(text, sample(), settings)
                : new Trial((BinaryFormat) format, head, settings);
    }

    private Map<String, String> settings(TraceFormat format, Map<String, String> values) {
        Map<String, String> settings = new HashMap<>();
        for (FormatSetting setting : format.settings()) {
            settings.put(setting.name(), values.getOrDefault(setting.name(), setting.defaultValue()));
        }
        if (columns != null) {
            settings.put(COLUMNS, columns);
        }
        return settings;
    }

    private TextSample sample() {
        if (sample == null) {
            sample = new TextSample(head, columns);
        }
        return sample;
    }
}
