package flashbed.cli.internal;

import flashbed.cache.policy.AdmissionPolicy;
import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.OpsPolicy;
import flashbed.cache.spi.CacheDesign;
import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.ReplaySettings;
import flashbed.settings.Extension;
import flashbed.settings.Setting;
import flashbed.trace.internal.TraceFormats;
import flashbed.trace.internal.Workloads;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code flashbed list}. */
final class ListCommand implements Command {
    private final Catalog catalog;

    ListCommand(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public void declare(CommandSpec spec) {
        spec.addOption(Plugins.option());
        spec.addOption(Options.flag("--markdown", "Prints the settings alone, as the page docs/settings.md."));
    }

    @Override
    public int run(ParseResult arguments, Console console) {
        PrintWriter out = console.out();
        if (arguments.hasMatchedOption("--markdown")) {
            printPage(out);
            return 0;
        }
        print(out, "Caches (--cache)", summaries(CacheDesign.class));
        print(out, "GC policies (--gc)", summaries(GcPolicy.class));
        print(out, "Over-provisioning policies (--ops)", summaries(OpsPolicy.class));
        print(out, "Admission policies (--admission)", summaries(AdmissionPolicy.class));
        var formats = new LinkedHashMap<String, String>();
        TraceFormats.all(catalog.extensions().loader()).forEach(format -> formats.put(format.name(), format.summary()));
        print(out, "Trace formats (--format)", formats);
        var workloads = new LinkedHashMap<String, String>();
        Workloads.builtIn().forEach((name, summary) -> workloads.put(Workloads.PREFIX + name, summary));
        print(out, "Workloads", workloads);
        catalog.groups().forEach((group, settings) -> {
            var lines = new LinkedHashMap<String, String>();
            settings.forEach(setting ->
                    lines.put("--" + setting.name(), setting.help() + " Default: " + setting.defaultHelp() + "."));
            print(out, "Settings: " + group, lines);
        });
        return 0;
    }

    private Map<String, String> summaries(Class<? extends Extension> kind) {
        var summaries = new LinkedHashMap<String, String>();
        catalog.extensions().all(kind).forEach(extension -> summaries.put(extension.name(), extension.summary()));
        return summaries;
    }

    private static void print(PrintWriter out, String heading, Map<String, String> lines) {
        var table = new TextTable(2);
        lines.forEach((name, summary) -> table.add(List.of("  " + name, summary)));
        out.println(heading + "\n" + table);
    }

    private void printPage(PrintWriter out) {
        out.print("""
                # Settings

                `./flashbed list --markdown` generates this page from the declarations. A setting has the same name as a flag, as a
                key of a study file and, with `_` for `-`, as a column of `results.csv`.

                - A comma list runs every value, and several lists run their product.
                - A setting that one run does not use is empty in its row and does not multiply it. One that no run uses is an error.
                - Sizes take `KiB`, `MiB`, `GiB`, `TiB` (powers of 1024) and `KB`, `MB`, `GB`, `TB` (powers of 1000), in any letter case.
                - Defaults that depend on `--flash` follow the smallest flash of the comparison, so that a sweep changes one thing.
                - A share of the trace (`--flash 10%`, `--dram 1%`, `--warmup 20%`) costs a counting pass, so a pipe refuses it.
                """);
        catalog.groups().forEach((group, settings) -> {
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
