package flashbed.harness.internal.sweep;

import flashbed.settings.SettingException;
import flashbed.trace.TraceException;
import flashbed.trace.internal.read.Content;
import flashbed.trace.internal.read.Input;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A part of a study file, with its line. Values stay text, so each means what it does on the command line. */
record StudyNode(Path file, Node node) {
    private static final int MOST_BYTES = 1 << 20;
    private static final char UNDECODABLE = '\uFFFD';

    /** @param key as a setting is named, however it was spelt */
    record Field(String key, StudyNode place, StudyNode value) {}

    static StudyNode read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new SettingException(file + ": no such file; name a study's YAML file");
        }
        byte[] bytes;
        try (Content content = Input.of(file.toAbsolutePath().toString(), InputStream.nullInputStream())
                .open(false)) {
            bytes = content.readAll(MOST_BYTES);
        }
        if (bytes == null) {
            throw new SettingException(file + " is too large for a study; if it is a trace, use flashbed replay");
        }
        // Text that was pasted from a page brings spaces that YAML takes for letters.
        String text = new String(bytes, StandardCharsets.UTF_8).replace('\u00A0', ' ');
        var options = new LoaderOptions();
        options.setMergeOnCompose(true);
        try {
            Node root = new Yaml(options).compose(new StringReader(text));
            if (!(root instanceof MappingNode)) {
                throw new SettingException(
                        file + ": expected a study, which has lines such as trace: synthetic:gc-demo");
            }
            return new StudyNode(file, root);
        } catch (MarkedYAMLException e) {
            String context = e.getContextMark() == null
                    ? ""
                    : " (" + e.getContext() + " from line "
                            + (e.getContextMark().getLine() + 1) + ")";
            throw at(file, e.getProblemMark().getLine() + 1, "not valid YAML: " + e.getProblem() + context);
        } catch (YAMLException | ClassCastException e) {
            throw new SettingException(file + ": not valid YAML: " + e.getMessage());
        }
    }

    private static SettingException at(Path file, int line, String problem) {
        return new SettingException(file + ", line " + line + ": " + problem);
    }

    SettingException error(String problem) {
        return at(file, line(), problem);
    }

    private int line() {
        return node.getStartMark().getLine() + 1;
    }

    /** Gives what {@code step} finds at fault this node's line. */
    <T> T blamed(Supplier<T> step) {
        try {
            return step.get();
        } catch (SettingException | TraceException | InvalidPathException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    boolean isList() {
        return node instanceof SequenceNode;
    }

    boolean isMap() {
        return node instanceof MappingNode;
    }

    /** Whether this is {@code ~} or {@code null}, rather than a value or a forgotten one. */
    boolean isNull() {
        return node instanceof ScalarNode scalar
                && scalar.getTag().equals(Tag.NULL)
                && !scalar.getValue().isEmpty();
    }

    /** @param what the name of the value, for a message */
    String text(String what) {
        if (!(node instanceof ScalarNode scalar)) {
            throw error("expected a value for " + what + ", not a " + (isList() ? "list within a list" : "map"));
        }
        if (scalar.getValue().isBlank() || isNull()) {
            throw error(what + " has no value; give one, or leave it out");
        }
        if (scalar.getValue().indexOf(UNDECODABLE) >= 0) {
            throw error(what + " has a character that is not UTF-8; save the file as UTF-8");
        }
        return scalar.getValue().strip();
    }

    /** The items of a list; anything else is a list of itself. */
    List<StudyNode> items(String what) {
        if (!(node instanceof SequenceNode list)) {
            return List.of(this);
        }
        if (list.getValue().isEmpty()) {
            throw error(what + " is an empty list; give a value, or leave it out");
        }
        return list.getValue().stream().map(item -> new StudyNode(file, item)).toList();
    }

    /** Whether only a comma stands between the two, as in {@code [1,000]}. */
    boolean adjoins(StudyNode before) {
        return node.getStartMark().getIndex() == before.node.getEndMark().getIndex() + 1;
    }

    /** The fields of a map, by key and in order. */
    Map<String, Field> fields() {
        if (!(node instanceof MappingNode map)) {
            throw error("expected settings here, such as {cache: fatcache, flash: 1GiB}");
        }
        var fields = new LinkedHashMap<String, Field>();
        for (NodeTuple tuple : map.getValue()) {
            var place = new StudyNode(file, tuple.getKeyNode());
            String key = place.text("a name")
                    .toLowerCase(Locale.ROOT)
                    .replace('_', '-')
                    .replaceFirst("^--", "");
            Field earlier = fields.put(key, new Field(key, place, new StudyNode(file, tuple.getValueNode())));
            if (earlier != null) {
                throw place.error(key + " is already given on line "
                        + earlier.place().line() + "; to run both values, list them as [a, b]");
            }
        }
        return fields;
    }
}
