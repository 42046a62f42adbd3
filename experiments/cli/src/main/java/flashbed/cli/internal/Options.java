package flashbed.cli.internal;

import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.ReplaySettings;
import flashbed.settings.Setting;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Makes options from the declarations of settings, and reads them back. */
public final class Options {
    /** How a command prints its rows. */
    public enum Output {
        TABLE,
        CSV,
        JSON,
        LATEX,
        MARKDOWN
    }

    public static final Setting<Output> OUTPUT =
            Setting.choice("output", "How to print the results.", Output.class).byDefault("table");
    static final Setting<Integer> JOBS =
            Setting.count("jobs", "How many runs to work on at once.", 1, 4096).whenAbsent("the number of cores");

    private Options() {}

    public static void declare(CommandSpec spec, Collection<Setting<?>> settings) {
        for (Setting<?> setting : settings) {
            String name = "--" + setting.name();
            if (spec.findOption(name) != null) {
                throw Plugins.taken(setting);
            }
            spec.addOption(
                    ReplaySettings.SWITCHES.contains(setting)
                            ? flag(name, setting.help())
                            : text(name, setting.unit(), setting.help() + " Default: " + setting.defaultHelp() + "."));
        }
    }

    public static OptionSpec flag(String name, String help) {
        return OptionSpec.builder(name).type(boolean.class).description(help).build();
    }

    public static OptionSpec text(String name, String label, String help) {
        return OptionSpec.builder(name)
                .type(String.class)
                .paramLabel(label)
                .description(help)
                .build();
    }

    /** One or more arguments without a flag. */
    public static PositionalParamSpec arguments(String label, String help) {
        return PositionalParamSpec.builder()
                .type(List.class)
                .auxiliaryTypes(String.class)
                .arity("1..*")
                .required(true)
                .paramLabel(label)
                .description(help)
                .build();
    }

    public static PositionalParamSpec traces() {
        return arguments(
                "TRACE",
                "A file, - for standard input, synthetic:NAME, or a workload's YAML file. Several are read in order as one trace.");
    }

    /** The texts of those of {@code settings} that were given, in the order of the command line. */
    public static Map<String, String> given(ParseResult arguments, Collection<Setting<?>> settings) {
        var given = new LinkedHashMap<String, String>();
        for (OptionSpec option : arguments.matchedOptions()) {
            String name = option.longestName().substring(2);
            if (settings.stream().anyMatch(setting -> setting.name().equals(name))) {
                Object value = option.getValue();
                given.put(name, value instanceof Boolean on ? (on ? "on" : "off") : String.valueOf(value));
            }
        }
        return given;
    }

    /** The given settings of a comparison, with comma lists split. */
    public static Map<String, List<String>> lists(ParseResult arguments, Catalog catalog) {
        var values = new LinkedHashMap<String, List<String>>();
        given(arguments, catalog.all()).forEach((name, text) -> values.put(name, catalog.values(name, text)));
        return values;
    }
}
