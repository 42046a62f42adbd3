package flashbed.cli.internal.report;

import flashbed.cli.internal.Command;
import flashbed.cli.internal.Console;
import flashbed.cli.internal.Options;
import flashbed.common.internal.WholeFile;
import flashbed.report.internal.plot.Picture;
import flashbed.report.internal.plot.PictureFile;
import flashbed.report.internal.plot.Plotter;
import flashbed.report.internal.plot.Request;
import flashbed.report.internal.plot.Size;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** {@code flashbed plot}. */
public final class PlotCommand implements Command {
    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage()
                .footer("", "Example: flashbed plot out/results.csv --x flash --y hit_ratio --by gc --out hits.pdf");
        spec.addPositional(PositionalParamSpec.builder()
                .type(String.class)
                .index("0")
                .required(true)
                .paramLabel("RESULTS.csv")
                .description("A results.csv or timeseries.csv; a folder stands for its results.csv.")
                .build());
        spec.addOption(
                required("--x", "COLUMN", "What runs across. Names are drawn as bars, numbers as lines or points."));
        spec.addOption(required("--y", "COLUMN,...", "What runs up. Several columns must have one unit."));
        spec.addOption(Options.text("--by", "SETTING,...", "Draws a series for each value."));
        spec.addOption(required("--out", "FILE", "The picture; its name ends in .png, .svg or .pdf."));
        spec.addOption(OptionSpec.builder("--where")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .paramLabel("COLUMN=VALUE")
                .description(
                        "Keeps only such rows: flash=1GiB, gc=quick,hot or time_seconds=500..560. May be repeated.")
                .build());
        spec.addOption(Options.flag("--logx", "Makes the x axis logarithmic."));
        spec.addOption(Options.flag("--logy", "Makes the y axis logarithmic."));
        spec.addOption(Options.text("--title", "TEXT", "Stands above the picture. Default: none."));
        spec.addOption(
                Options.text("--size", "WxH", "The size on paper, in in, cm, mm or pt. Default: " + Size.USUAL + "."));
    }

    private static OptionSpec required(String name, String label, String help) {
        return Options.text(name, label, help).toBuilder().required(true).build();
    }

    @Override
    public int run(ParseResult arguments, Console console) throws IOException {
        Path csv = Path.of(arguments.matchedPositionalValue(0, ""));
        Size size = Size.parse(arguments.matchedOptionValue("--size", Size.USUAL));
        Path out = Path.of(arguments.matchedOptionValue("--out", ""));
        var file = new PictureFile(out);
        var request = new Request(
                Files.isDirectory(csv) ? csv.resolve("results.csv") : csv,
                arguments.matchedOptionValue("--x", ""),
                names(arguments, "--y"),
                names(arguments, "--by"),
                arguments.matchedOptionValue("--where", List.of()),
                arguments.hasMatchedOption("--logx"),
                arguments.hasMatchedOption("--logy"));
        // Notices describe a picture, so they wait until there is one.
        var notices = new ArrayList<String>();
        var picture =
                new Picture(Plotter.figure(request, notices::add), arguments.matchedOptionValue("--title", ""), size);
        byte[] bytes = file.encode(picture);
        WholeFile.replace(out, stream -> stream.write(bytes));
        notices.forEach(console::notice);
        if (!picture.hasAllLetters()) {
            console.notice("some letters are drawn as boxes, because no font on this machine has them");
        }
        return 0;
    }

    private static List<String> names(ParseResult arguments, String option) {
        return arguments.hasMatchedOption(option)
                ? List.of(arguments.matchedOptionValue(option, "").split(",", -1))
                : List.of();
    }
}
