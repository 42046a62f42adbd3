package flashbed.cli.internal.trace;

import flashbed.cli.internal.Command;
import flashbed.cli.internal.Console;
import flashbed.cli.internal.Options;
import flashbed.cli.internal.Plugins;
import flashbed.cli.internal.Progress;
import flashbed.cli.internal.TextTable;
import flashbed.common.internal.Words;
import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.Traces;
import flashbed.harness.internal.results.Row;
import flashbed.harness.internal.results.RowWriter;
import flashbed.settings.Setting;
import flashbed.settings.internal.RunSettings;
import flashbed.trace.internal.Glimpse;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceStream;
import flashbed.trace.internal.tools.TraceProfile;
import flashbed.trace.internal.tools.TraceProfile.Figure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code flashbed trace info}. */
public final class InfoCommand implements Command {
    private static final List<Setting<?>> OWN = List.of(Options.OUTPUT);

    private static final int MOST_INPUTS_SHOWN = 3;

    private final Catalog catalog;

    public InfoCommand(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public void declare(CommandSpec spec) {
        spec.addPositional(Options.traces());
        Options.declare(spec, OWN);
        spec.addOption(Plugins.option());
        Options.declare(spec, NamedTrace.settings(catalog));
    }

    @Override
    public int run(ParseResult arguments, Console console) throws IOException {
        Options.Output output = new RunSettings(Options.given(arguments, OWN)).get(Options.OUTPUT);
        NamedTrace trace = NamedTrace.of(arguments, catalog, console);
        var profile = new TraceProfile();
        var notices = new ArrayList<String>();
        long skippedRows;
        try (var progress = new Progress(console);
                TraceStream stream = trace.open(progress)) {
            for (var batch = new RequestBatch(); stream.next(batch); ) {
                profile.add(batch);
            }
            notices.addAll(stream.notices());
            skippedRows = stream.skippedRows();
        }
        boolean hasSizes = trace.traits().hasSizes() || trace.options().objectBytes() > 0;
        var figures = new ArrayList<>(profile.figures(hasSizes));
        figures.add(new Figure("skipped_rows", skippedRows, false));
        switch (output) {
            case TABLE -> console.out().print(table(trace, figures) + understanding(trace));
            case MARKDOWN -> console.out().print(table(trace, figures).markdown());
            case LATEX -> console.out().print(table(trace, figures).latex());
            case CSV -> RowWriter.csv(List.of(row(trace, figures)), console.out());
            case JSON -> RowWriter.json(List.of(row(trace, figures)), console.out());
        }
        console.out().flush();
        notices.forEach(console::notice);
        return 0;
    }

    private static Row row(NamedTrace trace, List<Figure> figures) {

        Row row = new Row()
                .text("trace", Traces.name(trace.names()))
                .text("format", trace.traits().format());
        var estimated = new ArrayList<String>();
        for (Figure figure : figures) {
            Number value = figure.value();
            if (value instanceof Long count) {
                row.count(figure.name(), count.longValue());
            } else if (figure.name().endsWith("_share") && value != null) {
                row.ratio(figure.name(), value.doubleValue(), 1);
            } else {
                row.number(figure.name(), value == null ? Double.NaN : value.doubleValue());
            }
            if (figure.estimated() && value != null) {
                estimated.add(figure.name());
            }
        }
        return row.text("estimated", String.join(" ", estimated))
                .text(
                        "key_column",
                        Objects.requireNonNullElse(trace.glimpses().get(0).keyColumns(), ""));
    }

    /** Where the key is and what the first requests are, so that a misreading shows. */
    private static String understanding(NamedTrace trace) {
        var text = new StringBuilder();
        boolean block = trace.traits().block();
        for (Glimpse glimpse :
                trace.glimpses().stream().limit(MOST_INPUTS_SHOWN).toList()) {
            text.append("\n");
            if (glimpse.keyColumns() != null) {
                text.append((block ? "The key is a page, found from column " : "The key is column ")
                        + glimpse.keyColumns() + ".\n");
            }
            text.append("How " + glimpse.input() + " begins:\n");
            glimpse.firstRequests().forEach(request -> text.append("  " + request + "\n"));
        }
        return text.toString();
    }

    /** Leaves out what the trace does not show. */
    private static TextTable table(NamedTrace trace, List<Figure> figures) {
        var table = new TextTable(1);
        table.add(List.of("format", trace.traits().format()));
        for (Figure figure : figures) {
            Number value = figure.value();
            if (value != null) {
                String text = value instanceof Long count
                        ? Words.grouped(count)
                        : String.format(Locale.ROOT, "%,.3f", value.doubleValue());
                table.add(List.of(figure.name(), text, figure.estimated() ? "(estimate)" : ""));
            }
        }
        return table;
    }
}
