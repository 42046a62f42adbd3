package flashbed.cli.internal;

import flashbed.cli.internal.report.PlotCommand;
import flashbed.cli.internal.report.ReportCommand;
import flashbed.cli.internal.serve.ServeCommand;
import flashbed.cli.internal.trace.InfoCommand;
import flashbed.cli.internal.trace.WriteCommand;
import flashbed.harness.internal.plan.Catalog;
import java.util.List;
import java.util.function.Function;

/** The subcommands. Each is only made when it is used. */
final class Commands {
    record Entry(String name, String summary, Function<Catalog, Command> create) {}

    static final List<Entry> ALL = List.of(
            new Entry("replay", "Replays a trace through caches, and compares them.", ReplayCommand::new),
            new Entry(
                    "sweep", "Runs a study file, and resumes it after an interruption.", catalog -> new SweepCommand()),
            new Entry(
                    "plot",
                    "Draws results, time series, latencies or the flash as PNG, SVG or PDF.",
                    catalog -> new PlotCommand()),
            new Entry(
                    "report", "Writes report.html again, or merges a sweep's shards.", catalog -> new ReportCommand()),
            new Entry(
                    "classpath", "Prints the class path to compile a plug-in with.", catalog -> new ClasspathCommand()),
            new Entry(
                    "trace info", "Describes a trace: operations, keys, sizes, TTLs, rate and skew.", InfoCommand::new),
            new Entry("trace convert", "Writes a trace as Twitter CSV or oracleGeneral.", WriteCommand::convert),
            new Entry("trace generate", "Writes a workload's requests as a trace file.", WriteCommand::generate),
            new Entry("completion", "Prints a completion script for bash and zsh.", CompletionCommand::new),
            new Entry("serve", "Runs a cache as a memcached server.", ServeCommand::new),
            new Entry("list", "Lists the caches, policies, formats, workloads and settings.", ListCommand::new));

    private Commands() {}

    static String overview() {
        var table = new TextTable(2);
        ALL.forEach(entry -> table.add(List.of("  " + entry.name(), entry.summary())));
        return "Usage: flashbed COMMAND [OPTIONS]\n\n" + table
                + "\nflashbed COMMAND --help gives a command's options. To start:\n"
                + "  flashbed replay synthetic:gc-demo --flash 256MiB --gc quick,normal,adaptive\n";
    }
}
