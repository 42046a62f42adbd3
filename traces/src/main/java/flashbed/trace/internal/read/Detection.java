package flashbed.trace.internal.read;

import flashbed.common.internal.Words;
import flashbed.trace.BinaryFormat;
import flashbed.trace.FormatSetting;
import flashbed.trace.RequestSink;
import flashbed.trace.TextFormat;
import flashbed.trace.TraceException;
import flashbed.trace.TraceFormat;
import flashbed.trace.internal.Dialect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Settles which format reads one input, and opens it. */
public final class Detection {
    /** The format that takes {@code --columns}. */
    public static final String CSV = "csv";

    private final Input input;
    private final @Nullable String columns;
    private final Map<String, String> given;
    private final Head head;
    private final boolean named;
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
        this.named = named != null;
        try {
            refuseNonTraces();
            this.trial = withRequests(named == null ? detect(formats) : insist(named));
            if (trial.failsEveryRow()) {
                // With no request there is no telling what kind of trace it is, and other errors would hide this one.
                throw new TraceException(trial.firstProblem() + ". None of its first rows can be read as "
                        + trial.format().name() + " (" + trial.format().summary() + ")");
            }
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
        for (String doubt : trial.doubts(named
                || List.of(CSV, Guess.TIME_ID_SIZE).contains(trial.format().name()))) {
            out.notice(input.name() + ": " + doubt);
        }
        if (trial.format() instanceof TextFormat text) {
            for (String notice : sample().notices(needsHeader(text, settings))) {
                out.notice(input.name() + ": " + notice);
            }
            TextFormat.Decoder decoder = text.decoder(sample().header(), List.copyOf(sample().data()), settings);
            return new TextReader(input.open(hash), text, decoder, sample(), badRows);
        }
        BinaryFormat binary = (BinaryFormat) trial.format();
        BinaryFormat.Layout layout =
                Objects.requireNonNull(binary.layout(Trial.view(head), settings), "the trial found one");
        return new BinaryReader(input.open(hash), binary, layout, badRows);
    }

    private static boolean needsHeader(TextFormat format, Map<String, String> settings) {
        try {
            format.decoder(List.of(), List.of(), settings);
            return false;
        } catch (TraceException e) {
            return true;
        }
    }

    /** The columns that hold the key, in words; null unless the format says. */
    public @Nullable String keyColumns() {
        List<String> names = new ArrayList<>();
        for (int field : trial.keyFields()) {
            List<String> header = sample().header();
            names.add((field + 1) + (field < header.size() ? " " + Words.quote(header.get(field)) : ""));
        }
        return names.isEmpty() ? null : String.join(" + ", names);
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
        Trial attempt = attempt(format);
        if (attempt.refusal() != null) {
            throw new TraceException("it cannot be read as " + format.name() + ": " + attempt.refusal());
        }
        return attempt;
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
        for (TraceFormat format : formats) {
            if (format instanceof TextFormat == text) {
                trials.add(attempt(format));
            }
        }
        return new Guess(trials, text ? sample() : null).choose();
    }

    /** The given settings may leave out all of the first rows. Those that the defaults keep then show the trace's kind. */
    private Trial withRequests(Trial chosen) {
        try {
            return chosen.preview().hasRequests() || chosen.failsEveryRow()
                    ? chosen
                    : attempt(chosen.format(), settings(chosen.format(), Map.of()));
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
                ? new Trial(text, sample(), settings, named || format.name().equals(CSV))
                : new Trial((BinaryFormat) format, head, settings);
    }

    private Map<String, String> settings(TraceFormat format, Map<String, String> values) {
        Map<String, String> settings = new HashMap<>(given);
        settings.keySet().retainAll(List.of(Dialect.OP_CODES, Dialect.TIME_UNIT));
        for (FormatSetting setting : format.settings()) {
            settings.put(setting.name(), values.getOrDefault(setting.name(), setting.defaultValue()));
        }
        if (columns != null) {
            settings.put(Dialect.COLUMNS, columns);
        }
        return settings;
    }

    private TextSample sample() {
        if (sample == null) {
            sample = new TextSample(head, columns, given.get(Dialect.DELIMITER));
        }
        return sample;
    }
}
