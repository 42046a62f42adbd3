package flashbed.cli.internal.report;

import flashbed.cli.internal.Command;
import flashbed.cli.internal.Console;
import flashbed.cli.internal.Failures;
import flashbed.cli.internal.Options;
import flashbed.cli.internal.SeedSummary;
import flashbed.common.internal.Words;
import flashbed.harness.internal.results.ResultFolder;
import flashbed.harness.internal.sweep.Shards;
import flashbed.report.internal.HtmlReport;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code flashbed report}. */
public final class ReportCommand implements Command {
    @Override
    public void declare(CommandSpec spec) {
        spec.addPositional(Options.arguments(
                "DIR", "A folder that replay --out or sweep wrote, or one for each shard of a sweep."));
        spec.addOption(Options.text("--out", "DIR", "Where to merge the shards. Default: the first folder."));
    }

    @Override
    @SuppressWarnings("try")
    public int run(ParseResult arguments, Console console) {
        List<String> names =
                arguments.commandSpec().positionalParameters().get(0).getValue();
        Path folder = Path.of(arguments.matchedOptionValue("--out", names.get(0)));
        int missing = 0;
        if (names.size() > 1 || arguments.hasMatchedOption("--out") || Shards.isUnfinished(folder)) {
            Shards.Merged merged = Shards.merge(names.stream().map(Path::of).toList(), folder, SeedSummary::write);
            console.notice(merged.runs() + " of the study's " + merged.planned() + " runs are merged in " + folder);
            missing = merged.planned() - merged.runs();
        }
        try (var lock = new ResultFolder(folder).lock(console::notice)) {
            write(new ResultFolder(folder));
        }
        console.notice("the report is " + folder.resolve(HtmlReport.FILE));
        if (missing > 0) {
            console.error("the results lack " + Words.count(missing, "run")
                    + "; name every shard's folder, and sweep again where a shard did not finish");
            return Failures.RUN_FAILED;
        }
        return 0;
    }

    /** Writes the report of the results in a folder. */
    public static void write(ResultFolder folder) {
        // Made first, so that a mistyped folder is not created.
        String page = HtmlReport.of(folder.path());
        folder.replace(HtmlReport.FILE, out -> out.write(page));
    }
}
