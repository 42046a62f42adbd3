package flashbed.trace.internal.workload;

import flashbed.trace.TraceException;
import flashbed.trace.internal.read.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * A value in a YAML file that knows its name and line, so that every complaint can give both. Scalars are kept as
 * written: YAML's own rules would read 010 as 8.
 */
record YamlValue(String file, String name, Node node) {
    private static final Pattern AMOUNT =
            Pattern.compile("(\\d[\\d_]*(?:\\.\\d+)?(?:[eE][+-]?\\d{1,2})?|\\.\\d+) *([a-zA-Z%]*)");

    /** What a number may be followed by. */
    enum Units {
        NONE("a number", Map.of("", 1L)),
        SIZE(
                "a size such as 100 or 4KiB",
                Map.of(
                        "",
                        1L,
                        "b",
                        1L,
                        "kb",
                        1_000L,
                        "mb",
                        1_000_000L,
                        "gb",
                        1_000_000_000L,
                        "kib",
                        1L << 10,
                        "mib",
                        1L << 20,
                        "gib",
                        1L << 30)),
        TIME("a time such as 30s, 5m, 2h or 1d", Map.of("", 1L, "s", 1L, "m", 60L, "h", 3_600L, "d", 86_400L));

        private final String description;

        @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable
        private final Map<String, Long> factors;

        Units(String description, Map<String, Long> factors) {
            this.description = description;
            this.factors = factors;
        }
    }

    static YamlValue parse(String file, String text) {
        LoaderOptions options = new LoaderOptions();
        options.setMergeOnCompose(true);
        Node root;
        try {
            root = new Composer(new ParserImpl(new StreamReader(text), options), new Resolver(), options)
                    .getSingleNode();
        } catch (MarkedYAMLException e) {
            throw new TraceException(
                    file + ", line " + (e.getProblemMark().getLine() + 1) + ": this is not valid YAML: "
                            + e.getProblem(),
                    e);
        } catch (YAMLException | ClassCastException e) {
            throw new TraceException(file + ": this is not valid YAML: " + e.getMessage(), e);
        }
        if (root == null) {
            throw new TraceException(file + ": the workload is empty");
        }
        return new YamlValue(file, "the workload", root);
    }

    TraceException error(String problem) {
        return new TraceException(file + ", line " + (node.getStartMark().getLine() + 1) + ": " + problem);
    }

    TraceException expected(String what) {
        return error("expected " + what + " for " + name + (isScalar() ? ", found " + Words.quote(text()) : ""));
    }

    boolean isScalar() {
        return node instanceof ScalarNode;
    }

    String text() {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue().strip();
        }
        throw expected("a single value");
    }

    /** A list that is not empty. */
    List<YamlValue> items() {
        if (node instanceof SequenceNode sequence && !sequence.getValue().isEmpty()) {
            List<YamlValue> items = new ArrayList<>();
            for (Node item : sequence.getValue()) {
                items.add(new YamlValue(file, "an item of " + name, item));
            }
            return items;
        }
        throw expected("a list of one or more items");
    }

    /** The keys and values of a map that is not empty, in order. */
    List<Map.Entry<YamlValue, YamlValue>> entries() {
        if (!(node instanceof MappingNode mapping) || mapping.getValue().isEmpty()) {
            throw expected("entries of the form name: value");
        }
        Set<String> seen = new HashSet<>();
        List<Map.Entry<YamlValue, YamlValue>> entries = new ArrayList<>();
        for (NodeTuple tuple : mapping.getValue()) {
            YamlValue key = new YamlValue(file, name, tuple.getKeyNode());
            if (!seen.add(key.text())) {
                throw key.error(Words.quote(key.text()) + " is given twice");
            }
            entries.add(Map.entry(key, new YamlValue(file, key.text(), tuple.getValueNode())));
        }
        return entries;
    }

    /** Checks that this is a map with no other keys than these. */
    void allow(List<String> names) {
        for (Map.Entry<YamlValue, YamlValue> entry : entries()) {
            if (!names.contains(entry.getKey().text())) {
                throw entry.getKey().error(Words.unknown("name", entry.getKey().text(), names));
            }
        }
    }

    @Nullable
    YamlValue find(String key) {
        for (Map.Entry<YamlValue, YamlValue> entry : entries()) {
            if (entry.getKey().text().equals(key)) {
                return entry.getValue();
            }
        }
        return null;
    }

    YamlValue get(String key) {
        YamlValue value = find(key);
        if (value == null) {
            throw error(name + " needs " + key);
        }
        return value;
    }

    boolean flag(String key, boolean otherwise) {
        YamlValue value = find(key);
        if (value == null) {
            return otherwise;
        }
        return switch (value.text().toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes" -> true;
            case "false", "off", "no" -> false;
            default -> throw value.expected("true or false");
        };
    }

    double number(Units units, double min, double max) {
        Matcher matcher = AMOUNT.matcher(text());
        Long factor = matcher.matches() ? units.factors.get(matcher.group(2).toLowerCase(Locale.ROOT)) : null;
        if (factor == null) {
            throw expected(units.description);
        }
        double value = digits(matcher).multiply(BigDecimal.valueOf(factor)).doubleValue();
        if (value < min || value > max) {
            throw expected("a value from " + plain(min) + " to " + plain(max));
        }
        return value;
    }

    long whole(Units units, long min, long max) {
        double value = number(units, (double) min, (double) max);
        if (value != Math.rint(value)) {
            throw expected("a whole number");
        }
        return (long) value;
    }

    /** From 0 to 1, written as 0.25 or 25%. */
    double share() {
        Matcher matcher = AMOUNT.matcher(text());
        if (matcher.matches() && List.of("", "%").contains(matcher.group(2))) {
            double share =
                    digits(matcher).movePointLeft(2 * matcher.group(2).length()).doubleValue();
            if (share <= 1) {
                return share;
            }
        }
        throw expected("a share such as 25% or 0.25");
    }

    private static BigDecimal digits(Matcher amount) {
        return new BigDecimal(amount.group(1).replace("_", ""));
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
