package flashbed.cli.internal;

import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.ReplaySettings;
import flashbed.settings.Setting;
import flashbed.trace.internal.Workloads;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code flashbed list}. */
final class ListCommand implements Command {
    private static final int NARROWEST_SUMMARY = 30;

    private final Catalog catalog;

    ListCommand(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public void declare(CommandSpec spec) {
        spec.addOption(Plugins.option());
        spec.addOption(Options.flag("--markdown", "Prints the choices and the settings as the page docs/settings.md."));
    }

    @Override
    public int run(ParseResult arguments, Console console) {
        if (arguments.hasMatchedOption("--markdown")) {
            printPage(console.out());
            return 0;
        }
        Kind.all(catalog.extensions())
                .forEach(kind -> print(console, kind.heading() + " (" + kind.flag() + ")", kind.summaries()));
        var workloads = new LinkedHashMap<String, String>();
        Workloads.builtIn().forEach((name, summary) -> workloads.put(Workloads.PREFIX + name, summary));
        print(console, "Workloads", workloads);
        groups().forEach((group, settings) -> {
            var lines = new LinkedHashMap<String, String>();
            settings.forEach(setting ->
                    lines.put("--" + setting.name(), setting.help() + " Default: " + setting.defaultHelp() + "."));
            print(console, "Settings: " + group, lines);
        });
        return 0;
    }

    /** Some groups have settings only with a plug-in. */
    private Map<String, List<Setting<?>>> groups() {
        var groups = new LinkedHashMap<>(catalog.groups());
        groups.values().removeIf(List::isEmpty);
        return groups;
    }

    /** A summary that is too long for the window goes on under itself. */
    private static void print(Console console, String heading, Map<String, String> lines) {
        int room = Math.max(
                NARROWEST_SUMMARY,
                console.width()
                        - 4
                        - lines.keySet().stream().mapToInt(String::length).max().orElse(0));
        var table = new TextTable(2);
        lines.forEach((name, summary) -> {
            List<String> parts = TextTable.wrapped(summary, room).lines().toList();
            table.add(List.of("  " + name, parts.isEmpty() ? "" : parts.get(0)));
            parts.stream().skip(1).forEach(part -> table.add(List.of("", part)));
        });
        console.out().println(heading + "\n" + table);
    }

    private void printPage(PrintWriter out) {
        out.print("""
                # Settings

                `./flashbed list --markdown` generates this page from the declarations. A setting has the same name as a flag, as a
                key of a study file and, with `_` for `-`, as a column of `results.csv`.

                - A comma list runs every value, and several lists run their product.
                - A setting that one run does not use is empty in its row and does not multiply it. One that no run uses is an error.
                - Sizes take `KiB`, `MiB`, `GiB`, `TiB` (powers of 1024) and `KB`, `MB`, `GB`, `TB` (powers of 1000), in any letter case.
                - Defaults that depend on `--flash` follow each run's own flash, so a row is the same alone and in any list.
                - A share of the trace (`--flash 10%`, `--dram 1%`, `--warmup 20%`) costs a counting pass, so a pipe refuses it.
                """);
        out.print(
                "\n## Choices\n\n`./flashbed list` says what each is, and a [plug-in](extending.md) can add more.\n\n");
        out.print("| Setting | Chooses among | Names |\n|---|---|---|\n");
        for (Kind kind : Kind.all(catalog.extensions())) {
            out.print("| `" + kind.flag() + "` | " + kind.heading() + " | `"
                    + String.join("`, `", kind.summaries().keySet()) + "` |\n");
        }
        groups().forEach((group, settings) -> {
            out.print("\n## " + group + "\n\n| Setting | Default | Meaning |\n|---|---|---|\n");
            for (Setting<?> setting : settings) {
                String value = ReplaySettings.SWITCHES.contains(setting)
                        ? ""
                        : " " + setting.unit().replace("|", "\\|");
                out.print("| `--" + setting.name() + value + "` | " + setting.defaultHelp() + " | " + setting.help()
                        + " |\n");
            }
        });
    }
}
