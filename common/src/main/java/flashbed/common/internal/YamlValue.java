package flashbed.common.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * A value in a YAML file that knows its name and line, so that every complaint can give both. Scalars are kept as
 * written: YAML's own rules would read 010 as 8.
 */
public final class YamlValue {
    /**
     * The file that values come from.
     *
     * @param fault makes the exception for a message
     */
    public record Origin(String file, Function<String, RuntimeException> fault) {
        private RuntimeException error(Mark place, String problem) {
            return fault.apply(file + ", line " + lineOf(place) + ": " + problem);
        }
    }

    /** An entry of a map. {@code place} is its key as written. */
    public record Field(String key, YamlValue place, YamlValue value) {}

    private static final long MAX_VALUES = 2_000_000;

    private final Origin origin;
    private final String name;
    private final Node node;

    private YamlValue(Origin origin, String name, Node node) {
        this.origin = origin;
        this.name = name;
        this.node = node;
    }

    /** The whole of a file, which messages call {@code name}; null if it holds nothing. */
    public static @Nullable YamlValue parse(Origin origin, String name, byte[] utf8) {
        // Text that was pasted from a page brings spaces that YAML takes for letters.
        String text = new String(utf8, UTF_8).replace('\u00A0', ' ');
        LoaderOptions options = new LoaderOptions();
        options.setMergeOnCompose(true);
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        try {
            checkAliases(origin, new ParserImpl(new StreamReader(text), options));
            Node root = new Composer(new ParserImpl(new StreamReader(text), options), new Resolver(), options)
                    .getSingleNode();
            return root == null ? null : new YamlValue(origin, name, root);
        } catch (MarkedYAMLException e) {
            String context = e.getContext() == null || e.getContextMark() == null
                    ? ""
                    : " (" + e.getContext() + " from line " + lineOf(e.getContextMark()) + ")";
            throw origin.error(e.getProblemMark(), "this is not valid YAML: " + e.getProblem() + context);
        } catch (YAMLException | ClassCastException e) {
            throw origin.fault.apply(origin.file + ": this is not valid YAML: " + e.getMessage());
        }
    }

    /** Refuses the aliases that would take for ever to follow: those inside their own anchor, and those that multiply. */
    private static void checkAliases(Origin origin, ParserImpl parser) {
        record Open(@Nullable String anchor, long valuesBefore) {}
        Deque<Open> open = new ArrayDeque<>();
        Map<String, Long> sizes = new HashMap<>();
        long values = 0;
        for (Event event = parser.getEvent(); !event.is(Event.ID.StreamEnd); event = parser.getEvent()) {
            if (event instanceof AliasEvent alias) {
                if (open.stream().anyMatch(outer -> alias.getAnchor().equals(outer.anchor))) {
                    throw origin.error(
                            event.getStartMark(),
                            "the alias *" + alias.getAnchor() + " stands inside the value that it names; leave it out");
                }
                values += sizes.getOrDefault(alias.getAnchor(), 1L);
                if (values > MAX_VALUES) {
                    throw origin.error(
                            event.getStartMark(),
                            "the aliases stand for over " + Words.count(MAX_VALUES, "value")
                                    + "; use fewer of them inside one another");
                }
            } else if (event instanceof CollectionStartEvent start) {
                open.push(new Open(start.getAnchor(), values++));
            } else if (event instanceof CollectionEndEvent) {
                Open closed = open.pop();
                if (closed.anchor != null) {
                    sizes.put(closed.anchor, values - closed.valuesBefore);
                }
            } else {
                values++;
            }
        }
    }

    private static int lineOf(Mark place) {
        return place.getLine() + 1;
    }

    /** What messages call it. */
    public String name() {
        return name;
    }

    public YamlValue named(String other) {
        return new YamlValue(origin, other, node);
    }

    public RuntimeException error(String problem) {
        return origin.error(node.getStartMark(), problem);
    }

    public RuntimeException expected(String what) {
        return error("expected " + what + " for " + name + (isScalar() ? ", found " + Words.quote(text()) : ""));
    }

    public boolean isScalar() {
        return node instanceof ScalarNode;
    }

    public boolean isList() {
        return node instanceof SequenceNode;
    }

    public boolean isMap() {
        return node instanceof MappingNode;
    }

    /** Whether this is {@code ~} or {@code null}, rather than a value or a forgotten one. */
    public boolean isNull() {
        return isScalar() && node.getTag().equals(Tag.NULL) && !text().isEmpty();
    }

    /** Whether only a comma stands between the two, as in {@code [1,000]}. */
    public boolean adjoins(YamlValue before) {
        return node.getStartMark().getIndex() == before.node.getEndMark().getIndex() + 1;
    }

    public String text() {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue().strip();
        }
        throw expected("a single value");
    }

    /** The items of a list that is not empty. */
    public List<YamlValue> items() {
        if (!(node instanceof SequenceNode sequence)) {
            throw expected("a list of one or more items");
        }
        if (sequence.getValue().isEmpty()) {
            throw error(name + " is an empty list; give it one or more items");
        }
        List<YamlValue> items = new ArrayList<>();
        for (Node item : sequence.getValue()) {
            items.add(new YamlValue(origin, "an item of " + name, item));
        }
        return items;
    }

    /** The entries of a map that is not empty, in order. */
    public List<Field> entries() {
        List<Field> entries =
                List.copyOf(fields(YamlValue::text, "leave one out").values());
        if (entries.isEmpty()) {
            throw expected("entries of the form name: value");
        }
        return entries;
    }

    /**
     * The entries of a map by key, in order; none for anything else.
     *
     * @param keyOf tells what a key as written stands for
     * @param remedy for a key that stands twice
     */
    public Map<String, Field> fields(Function<YamlValue, String> keyOf, String remedy) {
        Map<String, Field> fields = new LinkedHashMap<>();
        for (NodeTuple tuple : node instanceof MappingNode map ? map.getValue() : List.<NodeTuple>of()) {
            YamlValue place = new YamlValue(origin, name, tuple.getKeyNode());
            String key = keyOf.apply(place);
            Field earlier = fields.put(key, new Field(key, place, new YamlValue(origin, key, tuple.getValueNode())));
            if (earlier != null) {
                throw place.error(Words.quote(key) + " is already given on line "
                        + lineOf(earlier.place.node.getStartMark()) + "; " + remedy);
            }
        }
        return fields;
    }

    /** Checks that this is a map with no other keys than these. */
    public void allow(List<String> names) {
        for (Field entry : entries()) {
            if (!names.contains(entry.key)) {
                throw entry.place.error(Words.unknown("name", entry.key, names));
            }
        }
    }

    public @Nullable YamlValue find(String key) {
        for (Field entry : entries()) {
            if (entry.key.equals(key)) {
                return entry.value;
            }
        }
        return null;
    }

    public YamlValue get(String key) {
        YamlValue value = find(key);
        if (value == null) {
            throw error(name + " needs " + key);
        }
        return value;
    }

    public boolean flag(String key, boolean otherwise) {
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
}
