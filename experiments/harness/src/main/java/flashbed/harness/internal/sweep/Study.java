package flashbed.harness.internal.sweep;

import static flashbed.harness.internal.sweep.StudySyntax.blamed;
import static flashbed.harness.internal.sweep.StudySyntax.fields;
import static flashbed.harness.internal.sweep.StudySyntax.items;
import static flashbed.harness.internal.sweep.StudySyntax.text;

import flashbed.common.internal.Words;
import flashbed.common.internal.YamlValue;
import flashbed.common.internal.YamlValue.Field;
import flashbed.device.internal.SsdSettings;
import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.Grid;
import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.plan.Planner;
import flashbed.harness.internal.plan.ReplaySettings;
import flashbed.harness.internal.plan.Traces;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Values;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A study file. Its plug-ins are read first, since they decide which settings there are. */
public final class Study {
    private static final String FORMAT_VERSION = "1";
    private static final String VERSION = "version";
    private static final String PLUGINS = "plugins";
    private static final String RUNS = "runs";
    /** Checking this many takes long enough to be announced. */
    private static final int MANY_RUNS = 1000;

    /** The keys that are not settings, but for the trace. */
    public static final List<String> OF_WHOLE_STUDY = List.of(VERSION, PLUGINS, RUNS);

    private static final Set<String> OPTIONS = Set.of("out", "jobs", "shard", "spark", "overwrite", "output");
    private static final Pattern FLAG = Pattern.compile("--([a-z0-9-]+)");
    private static final Pattern THOUSANDS = Pattern.compile("0\\d\\d.*");

    private final Path file;
    private final YamlValue root;
    private final Map<String, Field> fields;
    private final List<Written> written = new ArrayList<>();

    /** Where a setting's value stands. */
    private record Written(String name, String value, YamlValue place) {}

    public Study(Path file) {
        this.file = file;
        this.root = StudySyntax.read(file);
        this.fields = fields(root);
        if (fields.containsKey("phases")) {
            throw root.error(
                    "this is a workload, not a study; name it as the trace of a study, or use flashbed replay");
        }
        Field version = fields.get(VERSION);
        if (version != null && !text(version.value()).equals(FORMAT_VERSION)) {
            throw version.value().error("this flashbed reads studies of version " + FORMAT_VERSION + " only");
        }
    }

    /** Where its relative paths start. */
    public Path folder() {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }

    public List<Path> plugins() {
        var jars = new ArrayList<Path>();
        Field field = fields.get(PLUGINS);
        for (YamlValue item : field == null ? List.<YamlValue>of() : items(field.value())) {
            for (String path : paths(item)) {
                jars.add(blamed(item, () -> folder().resolve(path)));
                if (!Files.isRegularFile(folder().resolve(path))) {
                    throw item.error(folder().resolve(path) + ": no such file; a path starts from the study's folder");
                }
            }
        }
        return jars;
    }

    public Plan plan(Catalog catalog, Traces traces, Consumer<String> notices) {
        return plan(catalog, traces, notices, share -> {});
    }

    /**
     * Checks the whole study and gives its runs: the product of its axes, then each of its extra runs.
     *
     * @param checked is told the share of the runs that have been checked
     */
    public Plan plan(Catalog catalog, Traces traces, Consumer<String> notices, DoubleConsumer checked) {
        var common = new LinkedHashMap<>(fields);
        common.keySet().removeAll(OF_WHOLE_STUDY);
        Field extras = fields.get(RUNS);
        var grids = new ArrayList<Grid>();
        if (extras == null || common.containsKey(Plan.TRACE)) {
            grids.addAll(grids(root, common, catalog, traces));
        }
        for (YamlValue extra : extras == null ? List.<YamlValue>of() : items(extras.value())) {
            grids.addAll(grids(extra, overridden(common, extra), catalog, traces));
        }
        double runs = grids.stream().mapToDouble(Grid::size).sum();
        if (runs >= MANY_RUNS) {
            notices.accept(String.format(Locale.ROOT, "checking the study's %,.0f combinations of settings", runs));
        }
        try {
            return new Planner(catalog, traces, notices).plan(grids, count -> checked.accept(count / runs));
        } catch (SettingException e) {
            throw placed(String.valueOf(e.getMessage()));
        }
    }

    private static Map<String, Field> overridden(Map<String, Field> common, YamlValue extra) {
        var all = new LinkedHashMap<>(common);
        for (Field field : fields(extra).values()) {
            if (OF_WHOLE_STUDY.contains(field.key())) {
                throw field.place().error(field.key() + " is for the whole study; move it to the top level");
            }
            if (!field.value().isNull()) {
                all.put(field.key(), field);
            } else if (all.remove(field.key()) == null) {
                throw field.place().error("the study sets no " + field.key() + " to take back; leave it out");
            }
        }
        return all;
    }

    private List<Grid> grids(YamlValue place, Map<String, Field> given, Catalog catalog, Traces traces) {
        var values = new LinkedHashMap<String, List<String>>();
        for (Field field : given.values()) {
            if (!field.key().equals(Plan.TRACE)) {
                values.put(field.key(), values(field, setting(field, catalog), catalog));
            }
        }
        Field trace = given.get(Plan.TRACE);
        if (trace == null) {
            throw place.error("there is no trace; add one, such as trace: synthetic:gc-demo");
        }
        var grids = new ArrayList<Grid>();
        for (YamlValue item : items(trace.value())) {
            if (item.isMap()) {
                // A trace with settings of its own, which hold in every run on it.
                if (!fields(item).containsKey(Plan.TRACE)) {
                    throw item.error(
                            "these settings name no trace; write them as {trace: keys.txt, object-size: 4KiB}");
                }
                grids.addAll(grids(item, overridden(given, item), catalog, traces));
                continue;
            }
            List<List<String>> choices = item.isList()
                    ? List.of(items(item).stream().map(StudySyntax::text).toList())
                    : paths(item).stream().map(List::of).toList();
            for (List<String> parts : choices) {
                if (blamed(item, () -> traces.source(parts)).readsOnce()) {
                    throw item.error("a sweep reads its traces again, which a pipe does not allow; save it to a file");
                }
                grids.add(new Grid(parts, values));
            }
        }
        return grids;
    }

    /** A comma separates paths, unless it is part of the name of a file. */
    private List<String> paths(YamlValue item) {
        String text = text(item);
        return blamed(item, () -> Files.exists(folder().resolve(text)))
                ? List.of(text)
                : Stream.of(text.split(",", -1)).map(String::strip).toList();
    }

    private static Setting<?> setting(Field field, Catalog catalog) {
        String key = field.key();
        if (OPTIONS.contains(key)) {
            throw field.place().error(key + " is not part of a study; give it on the command line, as --" + key);
        }
        var names = new ArrayList<>(OF_WHOLE_STUDY);
        names.add(Plan.TRACE);
        catalog.all().forEach(setting -> names.add(setting.name()));
        if (!names.contains(key)) {
            String hint = Values.didYouMean(key, names);
            throw field.place()
                    .error("there is no setting " + Words.quote(key)
                            + (hint.isEmpty() ? "; flashbed list names them" : hint));
        }
        return catalog.named(key);
    }

    private List<String> values(Field field, Setting<?> setting, Catalog catalog) {
        String name = field.key();
        if (!setting.isAxis()) {
            String value = single(name, field.value());
            written.add(new Written(name, value, field.value()));
            return List.of(value);
        }
        var values = new ArrayList<String>();
        List<YamlValue> items = items(field.value());
        for (int i = 0; i < items.size(); i++) {
            YamlValue item = items.get(i);
            String text = text(item);
            if (i > 0
                    && item.adjoins(items.get(i - 1))
                    && THOUSANDS.matcher(text).matches()) {
                throw item.error("a comma separates the values of " + name + "; leave out thousands separators");
            }
            for (String value : blamed(item, () -> catalog.values(name, text))) {
                written.add(new Written(name, value, item));
                values.add(value);
            }
        }
        return values;
    }

    /** A value that is made of parts, such as size classes or columns, may be written as a YAML list or map. */
    private static String single(String name, YamlValue value) {
        if (!value.isList() && !value.isMap()) {
            return text(value);
        }
        if (List.of(ReplaySettings.LABEL.name(), SsdSettings.DEVICE_PATH.name()).contains(name)) {
            throw value.error(name + " takes one value; give the others under runs, or put this one in quotes");
        }
        Stream<String> parts = value.isMap()
                ? fields(value).values().stream().map(part -> text(part.place()) + "=" + text(part.value()))
                : items(value).stream().map(StudySyntax::text);
        return parts.collect(Collectors.joining(","));
    }

    /** Gives a message the line of the first of the study's settings that it names, and of the value that it quotes. */
    private RuntimeException placed(String message) {
        for (Matcher flag = FLAG.matcher(message); flag.find(); ) {
            String name = flag.group(1);
            List<Written> named =
                    written.stream().filter(value -> value.name().equals(name)).toList();
            if (!named.isEmpty()) {
                return named.stream()
                        .filter(value -> isNamedIn(message, value))
                        .findFirst()
                        .orElse(named.get(0))
                        .place()
                        .error(message);
            }
        }
        return new SettingException(file + ": " + message);
    }

    private static boolean isNamedIn(String message, Written value) {
        String pattern = "--" + value.name() + " '?" + Pattern.quote(value.value()) + "(?![\\w.-])";
        return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE)
                .matcher(message)
                .find();
    }
}
