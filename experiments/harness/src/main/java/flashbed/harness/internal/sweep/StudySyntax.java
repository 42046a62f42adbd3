package flashbed.harness.internal.sweep;

import flashbed.common.internal.YamlValue;
import flashbed.common.internal.YamlValue.Field;
import flashbed.settings.SettingException;
import flashbed.trace.TraceException;
import flashbed.trace.internal.tools.PlainFiles;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** How a study may be written. Values stay text, so each means what it does on the command line. */
final class StudySyntax {
    private static final int MOST_BYTES = 1 << 20;
    private static final char UNDECODABLE = '\uFFFD';

    private StudySyntax() {}

    static YamlValue read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new SettingException(file + ": no such file; name a study's YAML file");
        }
        byte[] bytes = PlainFiles.utf8(file, MOST_BYTES);
        if (bytes == null) {
            throw new SettingException(file + " is too large for a study; if it is a trace, use flashbed replay");
        }
        YamlValue root =
                YamlValue.parse(new YamlValue.Origin(file.toString(), SettingException::new), "the study", bytes);
        if (root == null || !root.isMap()) {
            throw new SettingException(file + ": expected a study, which has lines such as trace: synthetic:gc-demo");
        }
        return root;
    }

    /** The fields of a map, in order, each under the name of its setting, however that was spelt. */
    static Map<String, Field> fields(YamlValue map) {
        if (!map.isMap()) {
            throw map.error("expected settings here, such as {cache: fatcache, flash: 1GiB}");
        }
        return map.fields(
                key -> text(key.named("a name"))
                        .toLowerCase(Locale.ROOT)
                        .replace('_', '-')
                        .replaceFirst("^--", ""),
                "to run both values, list them as [a, b]");
    }

    /** The items of a list; anything else is a list of itself. */
    static List<YamlValue> items(YamlValue value) {
        return value.isList() ? value.items() : List.of(value);
    }

    /** A single value that is not empty. */
    static String text(YamlValue value) {
        if (!value.isScalar()) {
            throw value.error("expected a value for " + value.name() + ", not a "
                    + (value.isList() ? "list within a list" : "map"));
        }
        if (value.text().isEmpty() || value.isNull()) {
            throw value.error(value.name() + " has no value; give one, or leave it out");
        }
        if (value.text().indexOf(UNDECODABLE) >= 0) {
            throw value.error(value.name() + " has a character that is not UTF-8; save the file as UTF-8");
        }
        return value.text();
    }

    /** Gives what {@code step} finds at fault the line of {@code place}. */
    static <T> T blamed(YamlValue place, Supplier<T> step) {
        try {
            return step.get();
        } catch (SettingException | TraceException | InvalidPathException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }
}
