package flashbed.cli.internal.report;

import flashbed.cli.internal.Command;
import flashbed.cli.internal.Console;
import flashbed.cli.internal.Options;
import flashbed.harness.internal.results.ResultFolder;
import flashbed.report.internal.HtmlReport;
import flashbed.settings.SettingException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code flashbed report}. */
public final class ReportCommand implements Command {
    @Override
    public void declare(CommandSpec spec) {
        spec.addPositional(Options.arguments("DIR", "A folder that replay --out or sweep wrote."));
    }

    @Override
    public int run(ParseResult arguments, Console console) {
        List<String> names =
                arguments.commandSpec().positionalParameters().get(0).getValue();
        if (names.size() > 1) {
            throw new SettingException("report takes one folder");
        }
        Path folder = Path.of(names.get(0));
        // Made first, so that a mistyped folder is not created.
        String page = HtmlReport.of(folder);
        new ResultFolder(folder).replace(HtmlReport.FILE, out -> out.write(page));
        console.notice("the report is " + folder.resolve(HtmlReport.FILE));
        return 0;
    }
}
