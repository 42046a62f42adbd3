package flashbed.cli.internal;

import flashbed.cli.internal.report.ReportCommand;
import flashbed.common.internal.Words;
import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.plan.Traces;
import flashbed.harness.internal.replay.Runner;
import flashbed.harness.internal.sweep.Cluster;
import flashbed.harness.internal.sweep.Code;
import flashbed.harness.internal.sweep.Shard;
import flashbed.harness.internal.sweep.Study;
import flashbed.harness.internal.sweep.Sweep;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** {@code flashbed sweep}. */
final class SweepCommand implements Command {
    static final String SPARK = "--spark";

    private static final List<Setting<?>> OWN = List.of(Options.OUTPUT, Options.JOBS, Shard.SETTING);

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage()
                .footer(
                        "",
                        "A study is a YAML map of replay's settings plus trace, in which a list is an axis:",
                        "  trace: synthetic:gc-demo",
                        "  gc: [quick, normal]",
                        "  flash: [256MiB, 512MiB]",
                        "After an interruption, the same command does only what is left.");
        spec.addPositional(PositionalParamSpec.builder()
                .type(String.class)
                .required(true)
                .paramLabel("STUDY")
                .description("The study's YAML file.")
                .build());
        spec.addOption(Options.text("--out", "DIR", "Where each run is saved, and the results are written.").toBuilder()
                .required(true)
                .build());
        spec.addOption(Options.flag("--overwrite", "Deletes the results in --out that are not of this study."));
        Options.declare(spec, OWN);
        spec.addOption(Options.text(SPARK, "MASTER", "Runs on Apache Spark, such as spark://host:7077 or local[4]."));
        spec.addOption(Plugins.option());
    }

    @Override
    @SuppressWarnings("try")
    public int run(ParseResult arguments, Console console) throws IOException, InterruptedException {
        var own = new RunSettings(Options.given(arguments, OWN));
        Options.Output output = own.get(Options.OUTPUT);
        Shard shard = own.get(Shard.SETTING, Shard.WHOLE);
        int jobs = own.get(Options.JOBS, Runtime.getRuntime().availableProcessors());
        // spark-submit passes its --master as a property.
        String master = arguments.matchedOptionValue(SPARK, System.getProperty("spark.master"));
        if (master != null && own.peek(Options.JOBS) != null) {
            throw new SettingException("--jobs is for this machine's cores; on Spark, set spark.cores.max instead");
        }
        Cluster cluster = master == null ? null : cluster();
        String file = arguments.matchedPositionalValue(0, "");
        var out = new Sweep.Destination(
                Path.of(arguments.matchedOptionValue("--out", "")),
                arguments.hasMatchedOption("--overwrite"),
                console::notice);

        var study = new Study(Path.of(file));
        List<Path> given = Plugins.jars(console.arguments());
        List<Path> jars = Stream.concat(study.plugins().stream(), given.stream())
                .map(jar -> jar.toAbsolutePath().normalize())
                .distinct()
                .toList();
        Catalog catalog = Plugins.catalog(jars);
        var traces = new Traces(console.in(), catalog.extensions().loader(), study.folder());
        var runner = new Runner(catalog, traces, jobs, Runner.usualBudgetBytes());
        Plan plan;
        try (var progress = new Progress(console, "checking the study")) {
            plan = study.plan(catalog, traces, console.noticesOnce(), share -> progress.update(share, 0));
            if (cluster == null) {
                runner.check(shard.of(plan).runs());
            }
        }
        Plan part = shard.of(plan);
        var command = new ArrayList<>(List.of("sweep", file));
        given.forEach(jar -> command.addAll(List.of("--plugins", jar.toString())));

        try (var sweep = new Sweep(plan, shard, traces, Code.current(jars), out, command);
                var progress = new Progress(console)) {
            var outcomes = new Outcomes(part, progress);
            List<RunSpec> left = sweep.resume(outcomes, console::notice);
            console.notice(toDo(plan, shard, left.size()));
            int written;
            try (var status =
                    new SweepStatus(console, progress, out.path(), part.runs().size(), outcomes::finishedRuns)) {
                try (progress) {
                    if (cluster == null) {
                        runner.run(left, true, sweep.saving(outcomes));
                    } else if (!left.isEmpty()) {
                        cluster.run(master, study.folder(), jars, left, sweep.saving(outcomes));
                    }
                }
                outcomes.printResults(output, SeedSummary.appliesTo(plan.axes()) && shard.equals(Shard.WHOLE), console);
                outcomes.printFailures(console);
                try (var writing = new Progress(console, "writing the results")) {
                    written = sweep.publish(published -> {
                        SeedSummary.write(published);
                        ReportCommand.write(published.folder());
                    });
                }
                status.complete();
            }
            console.notice(whereabouts(out.path(), written, plan, shard));
            // The study itself was found good, so whatever went wrong since is a run's failure.
            return Math.min(outcomes.exitStatus(), Failures.RUN_FAILED);
        }
    }

    static Cluster cluster() {
        return ServiceLoader.load(Cluster.class, Cluster.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new SettingException(
                        SPARK + " needs the Spark module; start it with the flashbed launcher, or see docs/sweeps.md"));
    }

    private static String toDo(Plan plan, Shard shard, int left) {
        int runs = shard.of(plan).runs().size();
        return (shard.equals(Shard.WHOLE) ? "" : "shard " + shard + " has " + runs + " of ")
                + Words.count(plan.runs().size(), "run")
                + String.format(Locale.ROOT, ": %,d saved, %,d to do", runs - left, left);
    }

    private static String whereabouts(Path out, int written, Plan plan, Shard shard) {
        if (written == plan.runs().size()) {
            return "the results are in " + out;
        }
        if (written == 0) {
            return "no run has finished, so the files in " + out + " are as they were";
        }
        return "the results in " + out + " have " + written + " of the study's "
                + plan.runs().size() + " runs; "
                + (shard.equals(Shard.WHOLE)
                        ? "the same command tries the others again"
                        : "flashbed report merges the shards' folders");
    }
}
