package flashbed.cli.internal;

import flashbed.harness.internal.plan.Catalog;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** {@code flashbed completion}. */
final class CompletionCommand implements Command {
    private final Catalog catalog;
    private final List<Kind> kinds;

    CompletionCommand(Catalog catalog) {
        this.catalog = catalog;
        this.kinds = Kind.all(catalog.extensions());
    }

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage().footer("", "In bash or zsh: source <(./flashbed completion)");
    }

    @Override
    public int run(ParseResult arguments, Console console) {
        CommandSpec root = CommandSpec.create().name("flashbed");
        var groups = new LinkedHashMap<String, CommandSpec>();
        for (Commands.Entry entry : Commands.ALL) {
            List<String> words = List.of(entry.name().split(" "));
            CommandSpec parent = root;
            if (words.size() > 1) {
                parent = groups.computeIfAbsent(
                        words.get(0), group -> CommandSpec.create().name(group));
            }
            String name = words.get(words.size() - 1);
            CommandSpec completed = CommandSpec.create().name(name);
            Main.specOf(entry, entry.create().apply(catalog))
                    .options()
                    .forEach(option -> completed.addOption(completing(option)));
            completed.addPositional(
                    PositionalParamSpec.builder().index("0..*").type(File.class).build());
            parent.addSubcommand(name, completed);
        }
        groups.forEach(root::addSubcommand);
        console.out().print(AutoComplete.bash("flashbed", new CommandLine(root)));
        return 0;
    }

    private OptionSpec completing(OptionSpec option) {
        if (option.arity().max() == 0) {
            return OptionSpec.builder(option.names()).build();
        }
        // The script names its lists of values by the label, so each option needs its own.
        OptionSpec.Builder builder = OptionSpec.builder(option.names()).paramLabel(option.longestName());
        List<String> values = valuesOf(option);
        if (!values.isEmpty()) {
            return builder.type(String.class).completionCandidates(values).build();
        }
        return builder.type(option.paramLabel().matches("DIR|JAR|PATH|FILE.*") ? File.class : String.class)
                .build();
    }

    private List<String> valuesOf(OptionSpec option) {
        for (Kind kind : kinds) {
            if (kind.flag().equals(option.longestName())) {
                return List.copyOf(kind.summaries().keySet());
            }
        }
        return option.paramLabel().matches("[a-z0-9-]+(\\|[a-z0-9-]+)+")
                ? List.of(option.paramLabel().split("\\|"))
                : List.of();
    }
}
