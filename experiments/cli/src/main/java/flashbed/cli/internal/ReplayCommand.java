package flashbed.cli.internal;

import flashbed.cli.internal.report.ReportCommand;
import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.Grid;
import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.plan.Planner;
import flashbed.harness.internal.plan.Traces;
import flashbed.harness.internal.replay.EventFile;
import flashbed.harness.internal.replay.Recording;
import flashbed.harness.internal.replay.Runner;
import flashbed.harness.internal.results.FolderLock;
import flashbed.harness.internal.results.ResultFolder;
import flashbed.harness.internal.results.RunResult;
import flashbed.harness.internal.sweep.Code;
import flashbed.settings.Setting;
import flashbed.settings.internal.RunSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code flashbed replay}. */
final class ReplayCommand implements Command {
    /** The first release left this name free, so a plug-in that has it keeps it. */
    static final String EVENTS = "events";

    private static final List<Setting<?>> OWN = List.of(Options.OUTPUT, Options.JOBS);

    private final Catalog catalog;

    ReplayCommand(Catalog catalog) {
        this.catalog = catalog;
    }

    private boolean ownsEvents() {
        return !catalog.claims().has(EVENTS);
    }

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage()
                .footer(
                        "",
                        "A comma list runs every value, and several lists their product: --gc quick,normal --flash 1GiB,2GiB.");
        spec.addPositional(Options.traces());
        spec.addOption(Options.text("--out", "DIR", "Writes the results there, as CSV files and report.html."));
        if (ownsEvents()) {
            spec.addOption(Options.text(
                    "--" + EVENTS,
                    "FILE",
                    "Writes a CSV row for each flush, GC step, erase and change of the reserve."));
        }
        spec.addOption(Options.flag("--overwrite", "Replaces other results in --out or --events."));
        Options.declare(spec, OWN);
        spec.addOption(Plugins.option());
        Options.declare(spec, catalog.all());
    }

    @Override
    @SuppressWarnings("try")
    public int run(ParseResult arguments, Console console) throws IOException, InterruptedException {
        var own = new RunSettings(Options.given(arguments, OWN));
        Options.Output output = own.get(Options.OUTPUT);
        int jobs = own.get(Options.JOBS, Runtime.getRuntime().availableProcessors());
        List<String> trace =
                arguments.commandSpec().positionalParameters().get(0).getValue();
        var traces = new Traces(console.in(), catalog.extensions().loader());
        var planner = new Planner(catalog, traces, console.noticesOnce());
        Plan plan;
        try (var progress = new Progress(console, "checking the runs")) {
            plan = planner.plan(List.of(new Grid(List.copyOf(trace), Options.lists(arguments, catalog))));
        }
        ResultFolder folder = arguments.hasMatchedOption("--out")
                ? new ResultFolder(Path.of(arguments.matchedOptionValue("--out", "")))
                : null;
        boolean overwrite = arguments.hasMatchedOption("--overwrite");
        try (FolderLock lock = folder == null ? null : folder.lock(console::notice);
                EventFile events = ownsEvents() && arguments.hasMatchedOption("--" + EVENTS)
                        ? new EventFile(
                                Path.of(arguments.matchedOptionValue("--" + EVENTS, "")), plan.runs(), overwrite)
                        : null) {
            String code = folder == null
                    ? ""
                    : Code.current(Plugins.jars(console.arguments())).fingerprint();
            if (folder != null && !overwrite) {
                folder.check(plan, traces, code, console.arguments());
            }

            Outcomes outcomes;
            try (var progress = new Progress(console)) {
                outcomes = new Outcomes(plan, progress);
                new Runner(catalog, traces, jobs, Runner.usualBudgetBytes())
                        .recording(new Recording(folder != null, events))
                        .run(plan.runs(), folder != null, outcomes);
            }
            // After bad input the runs that did end are not the comparison that was asked for.
            if (outcomes.exitStatus() != Failures.BAD_INPUT
                    && !outcomes.results().isEmpty()) {
                outcomes.printResults(output, false, console);
                if (folder != null) {
                    folder.write(
                            outcomes.results(),
                            plan.axes(),
                            new ResultFolder.Origin(console.arguments(), code, ResultFolder.MODEL_VERSION));
                    ReportCommand.write(folder);
                    console.notice("the results are in " + folder.path());
                }
                if (events != null) {
                    events.write(
                            outcomes.results().stream().map(RunResult::spec).toList());
                }
            }
            outcomes.printFailures(console);
            return outcomes.exitStatus();
        }
    }
}
