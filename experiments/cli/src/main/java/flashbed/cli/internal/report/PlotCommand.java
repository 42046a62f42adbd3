package flashbed.cli.internal.report;

import flashbed.cli.internal.Command;
import flashbed.cli.internal.Console;
import flashbed.cli.internal.Options;
import flashbed.common.internal.WholeFile;
import flashbed.report.internal.chart.Figure;
import flashbed.report.internal.chart.Picture;
import flashbed.report.internal.chart.PictureFile;
import flashbed.report.internal.chart.Size;
import flashbed.report.internal.plot.Option;
import flashbed.report.internal.plot.Plotter;
import flashbed.report.internal.plot.Request;
import flashbed.report.internal.plot.ResultFiles;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** {@code flashbed plot}. */
public final class PlotCommand implements Command {
    private static final String USUAL_SIZE = "5x3.2in";
    /** The width of a page's text, for panels or a long legend. */
    private static final int PAGE_WIDTH = 7 * 72;

    private static final int MOST_SERIES_AT_USUAL_SIZE = 12;

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage()
                .footer(
                        "",
                        "Examples:",
                        "  flashbed plot out --x flash --y hit_ratio --by gc --out hits.pdf",
                        "  flashbed plot out/latency.csv --out cdf.pdf");
        spec.addPositional(PositionalParamSpec.builder()
                .type(String.class)
                .index("0")
                .required(true)
                .paramLabel("RESULTS.csv")
                .description(
                        "A results.csv or timeseries.csv, with --x and --y; or a latency.csv or blocks.csv, without."
                                + " A folder stands for its results.csv.")
                .build());
        spec.addOption(Options.text("--out", "FILE", "The picture; its name ends in .png, .svg or .pdf.").toBuilder()
                .required(true)
                .build());
        for (Option option : Option.values()) {
            OptionSpec one = option.label().isEmpty()
                    ? Options.flag(option.flag(), option.help())
                    : Options.text(option.flag(), option.label(), option.help());
            spec.addOption(
                    option.repeats()
                            ? OptionSpec.builder(option.flag())
                                    .type(List.class)
                                    .auxiliaryTypes(String.class)
                                    .paramLabel(option.label())
                                    .description(option.help())
                                    .build()
                            : one);
        }
        spec.addOption(Options.text("--title", "TEXT", "Stands above the picture. Default: none."));
        spec.addOption(Options.text(
                "--size",
                "WxH",
                "The size on paper, in in, cm, mm or pt. Default: " + USUAL_SIZE
                        + ", or 7in wide for panels and long legends."));
        spec.addOption(Options.text("--font-size", "POINTS", "The size of the text. Default: 9."));
    }

    @Override
    public int run(ParseResult arguments, Console console) throws IOException {
        Path csv = Path.of(arguments.matchedPositionalValue(0, ""));
        Size size = Size.parse(arguments.matchedOptionValue("--size", USUAL_SIZE));
        double fontSize = fontSize(arguments.matchedOptionValue("--font-size", "9"));
        String title = arguments.matchedOptionValue("--title", "");
        Path out = Path.of(arguments.matchedOptionValue("--out", ""));
        var file = new PictureFile(out);
        // Notices describe a picture, so they wait until there is one.
        var notices = new LinkedHashSet<String>();
        Figure figure = Plotter.figure(
                request(arguments, Files.isDirectory(csv) ? csv.resolve("results.csv") : csv),
                new ResultFiles(),
                notices::add);
        boolean small =
                figure.panels().size() == 1 && figure.panels().get(0).series().size() <= MOST_SERIES_AT_USUAL_SIZE;
        Picture picture = small || arguments.hasMatchedOption("--size")
                ? new Picture(figure, title, size, fontSize)
                : Picture.ofWidth(figure, title, PAGE_WIDTH, fontSize);
        byte[] bytes = file.encode(picture, notices::add);
        WholeFile.replace(out, stream -> stream.write(bytes));
        notices.forEach(console::notice);
        return 0;
    }

    private static Request request(ParseResult arguments, Path csv) {
        var request = new Request(csv);
        for (Option option : Option.values()) {
            if (option.label().isEmpty()) {
                request = request.with(option, arguments.hasMatchedOption(option.flag()));
            } else if (option.repeats()) {
                for (String value : arguments.matchedOptionValue(option.flag(), List.<String>of())) {
                    request = request.with(option, value);
                }
            } else if (arguments.hasMatchedOption(option.flag())) {
                request = request.with(option, arguments.matchedOptionValue(option.flag(), ""));
            }
        }
        return request;
    }

    private static double fontSize(String text) {
        try {
            return Values.parseNumber(text.replaceFirst("pt$", ""), 4, 36);
        } catch (IllegalArgumentException e) {
            throw new SettingException("--font-size " + text + ": expected a size in points, from 4 to 36");
        }
    }
}
