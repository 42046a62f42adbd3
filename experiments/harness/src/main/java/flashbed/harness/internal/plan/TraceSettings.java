package flashbed.harness.internal.plan;

import flashbed.settings.Setting;
import flashbed.settings.internal.RunSettings;
import flashbed.settings.internal.Values;
import flashbed.trace.FormatSetting;
import flashbed.trace.TraceFormat;
import flashbed.trace.internal.Dialect;
import flashbed.trace.internal.TraceOptions;
import flashbed.trace.internal.TraceOptions.Arrivals;
import flashbed.trace.internal.TraceOptions.Fills;
import flashbed.trace.internal.TraceSource;
import flashbed.trace.internal.TraceTraits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The settings that decide which requests there are. */
public final class TraceSettings {
    public static final Setting<String> FORMAT = text("format", "The trace's format; flashbed list names them.", "NAME")
            .whenAbsent("detected from the content");
    public static final Setting<String> COLUMNS = text(
                    "columns", "Where a generic CSV has what, such as key=2,size=3.", "ROLE=COLUMN,...")
            .single()
            .whenAbsent("by the header's names");
    public static final Setting<String> DELIMITER = dialect(
                    "delimiter",
                    "What stands between the fields of a text trace, such as tab, comma or space.",
                    "NAME",
                    Dialect::delimiter)
            .whenAbsent("detected from the content");
    public static final Setting<String> OP_CODES = dialect(
                    "op-codes",
                    "What the codes in the column of operations mean, such as 0=set,1=get,2=skip.",
                    "CODE=OP,...",
                    Dialect::checkOpCodes)
            .whenAbsent("the format's own, or words such as get and write");
    public static final Setting<String> TIME_UNIT = dialect(
                    "time-unit",
                    "The unit of a text trace's times; d is for a spreadsheet's serial dates.",
                    "ns|us|ms|s|d",
                    Dialect::timeUnitNs)
            .whenAbsent("the format's own, or seconds");
    public static final Setting<Long> OBJECT_SIZE = Setting.size(
                    "object-size", "The size of each object in a trace that has no sizes.")
            .requiring("a size over 0", size -> size > 0)
            .whenAbsent("1KiB, with a notice");
    public static final Setting<Long> SPLIT = Setting.<Long>of(
                    "split",
                    "Cuts a block trace's requests into pages of this size; off makes each request one object.",
                    "SIZE|off",
                    TraceSettings::parseSplit,
                    size -> size == 0 ? "off" : size.toString())
            .byDefault("4KiB");
    public static final Setting<Boolean> MERGE = Setting.toggle(
                    "merge", "Plays several traces together by time, each with keys of its own, instead of in turn.")
            .byDefault("off");
    public static final Setting<Long> LIMIT = requests("limit", "Stops after this many requests of the trace.", "N", 1)
            .whenAbsent("all");
    public static final Setting<Integer> REPEAT = Setting.count(
                    "repeat", "Plays the trace this many times; time keeps advancing.", 1, Integer.MAX_VALUE)
            .byDefault("1");
    public static final Setting<Double> SAMPLE = Setting.share(
                    "sample", "Keeps this share of the keys. Sizes are not scaled: give the cache the same share.")
            .requiring("a share over 0%", share -> share > 0)
            .byDefault("100%");
    public static final Setting<Double> RATE = Setting.number(
                    "rate", "Requests a second, instead of the trace's times.", 0.001, 1e9)
            .whenAbsent("the trace's times, or 10000 if it has none");
    public static final Setting<Arrivals> ARRIVALS = Setting.choice(
                    "arrivals",
                    "How requests are spaced at a rate, and within one tick of the trace's clock.",
                    Arrivals.class)
            .byDefault("even");
    public static final Setting<Boolean> SKIP_BAD_ROWS = Setting.toggle(
                    "skip-bad-rows", "Leaves out rows that cannot be read, and counts them.")
            .byDefault("off");
    public static final Setting<Boolean> FILL = Setting.toggle(
                    "fill", "Whether a get that misses inserts the object, when the trace gives its size.")
            .byDefault("on");

    public static final Setting<FillTtl> FILL_TTL = Setting.choice(
                    "fill-ttl",
                    "When an object that a miss inserts expires, if the get has no TTL: as its key's last write would have, or never.",
                    FillTtl.class)
            .byDefault("key");

    /** The values of {@link #FILL_TTL}. */
    public enum FillTtl {
        KEY,
        NONE
    }

    static final List<Setting<?>> OF_TRACE = List.of(
            FORMAT,
            COLUMNS,
            DELIMITER,
            OP_CODES,
            TIME_UNIT,
            OBJECT_SIZE,
            SPLIT,
            MERGE,
            LIMIT,
            REPEAT,
            SAMPLE,
            RATE,
            ARRIVALS,
            SKIP_BAD_ROWS,
            RunSettings.SEED);

    private TraceSettings() {}

    /** The settings of traces, with those of {@code formats}. A plug-in's own takes the place of a few built-in ones. */
    static List<Setting<?>> with(List<TraceFormat> formats) {
        List<Setting<?>> all = new ArrayList<>(OF_TRACE);
        for (TraceFormat format : formats) {
            for (FormatSetting own : format.settings()) {
                Stream.of(DELIMITER, OP_CODES, TIME_UNIT, MERGE, ARRIVALS)
                        .filter(builtIn -> builtIn.name().equals(own.name()))
                        .forEach(all::remove);
                all.add(of(own));
            }
        }
        return all;
    }

    /** How to read {@code source}. Only the settings that mean something for its format are used. */
    public static TraceOptions traceOptions(RunSettings settings, TraceSource source) {
        String format = settings.peek(FORMAT);
        var ofFormats = new HashMap<String, String>();
        for (FormatSetting setting : source.formatSettings()) {
            ofFormats.put(
                    setting.name(), Objects.requireNonNullElse(settings.peek(of(setting)), setting.defaultValue()));
        }
        Set<String> claimed = Set.copyOf(ofFormats.keySet());
        List<Setting<String>> dialect = Stream.of(DELIMITER, OP_CODES, TIME_UNIT)
                .filter(setting -> !claimed.contains(setting.name()))
                .filter(setting -> settings.peek(setting) != null)
                .toList();
        dialect.forEach(setting -> ofFormats.put("--" + setting.name(), settings.peek(setting)));
        TraceTraits traits = source.traits(format, settings.peek(COLUMNS), ofFormats);
        settings.report(FORMAT, traits.format());

        // Only the settings of the format that was found count as used.
        for (FormatSetting setting : traits.settings()) {
            ofFormats.put(setting.name(), settings.get(of(setting)));
        }
        dialect.stream()
                .filter(setting -> traits.dialect().contains("--" + setting.name()))
                .forEach(settings::get);
        Arrivals arrivals = claimed.contains(ARRIVALS.name()) ? Arrivals.EVEN : settings.get(ARRIVALS);
        return new TraceOptions(
                format,
                traits.dialect().contains(Dialect.COLUMNS) ? settings.find(COLUMNS) : null,
                traits.hasSizes() ? 0 : Objects.requireNonNullElse(settings.find(OBJECT_SIZE), 0L),
                traits.block()
                        ? settings.get(SPLIT).intValue()
                        : TraceOptions.defaults().splitBytes(),
                !claimed.contains(MERGE.name())
                        && (source.hasSeveralInputs() || settings.peek(MERGE) != null)
                        && settings.get(MERGE),
                Objects.requireNonNullElse(settings.find(LIMIT), 0L),
                settings.get(REPEAT),
                settings.get(SAMPLE),
                Objects.requireNonNullElse(settings.find(RATE), 0.0),
                arrivals,
                traits.block() ? Fills.KEY_TTL : fills(settings),
                traits.generated() || arrivals == Arrivals.POISSON
                        ? settings.seed()
                        : TraceOptions.defaults().seed(),
                !traits.generated() && settings.get(SKIP_BAD_ROWS),
                ofFormats);
    }

    public static Fills fills(RunSettings settings) {
        if (Boolean.FALSE.equals(settings.peek(FILL))) {
            return Fills.OFF;
        }
        return settings.get(FILL_TTL) == FillTtl.KEY ? Fills.KEY_TTL : Fills.ROW_TTL;
    }

    /** A format's own setting, as a declaration like any other. */
    static Setting<String> of(FormatSetting setting) {
        return text(setting.name(), setting.help(), "TEXT").byDefault(setting.defaultValue());
    }

    private static long parseSplit(String text) {
        if (text.equalsIgnoreCase("off") || text.equalsIgnoreCase("false")) {
            return 0;
        }
        long size = Values.parseSize(text);
        if (size < 512 || size > 1 << 30) {
            throw new IllegalArgumentException("a size from 512B to 1GiB, or off");
        }
        return size;
    }

    private static Setting<String> dialect(String name, String help, String unit, Consumer<String> check) {
        return Setting.<String>of(
                        name,
                        help,
                        unit,
                        text -> {
                            check.accept(text);
                            return text;
                        },
                        text -> text)
                .single();
    }

    static Setting<String> text(String name, String help, String unit) {
        return Setting.of(name, help, unit, text -> text, text -> text);
    }

    static Setting<Long> requests(String name, String help, String unit, long least) {
        return Setting.of(name, help, unit, text -> Values.parseCount(text, least, Long.MAX_VALUE), String::valueOf);
    }
}
