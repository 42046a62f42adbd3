package flashbed.report.internal.plot;

import static flashbed.report.internal.plot.Request.require;

import flashbed.report.internal.chart.Figure;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Study;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Turns a request into a figure. It checks the request and sorts the runs into panels and series; what a series' points
 * are depends on the file. Only repeats are averaged unasked: rows that differ in anything else stay apart.
 */
public final class Plotter {
    final Request request;
    final Source source;
    final Consumer<String> notices;
    final Renames renames;
    /** Whether runs that differ only in their seed are one configuration. */
    final boolean mergesSeeds;

    final Study study;
    final List<String> by;
    final List<String> facets;

    private Plotter(Request request, ResultFiles files, Consumer<String> notices) {
        this.request = request;
        this.notices = notices;
        this.source = new Source(request, files);
        this.renames = new Renames(request);
        this.mergesSeeds = Stream.of(Option.X, Option.BY, Option.FACET)
                .flatMap(option -> request.list(option).stream())
                .map(Header::column)
                .noneMatch(name -> name.equals(Header.SEED) || name.equals(Header.RUN));
        this.study = source.study(mergesSeeds);
        this.by = settings(Option.BY);
        this.facets = settings(Option.FACET);
    }

    /** @param notices told of whatever was left out, split or averaged without being asked for */
    public static Figure figure(Request request, ResultFiles files, Consumer<String> notices) {
        var plotter = new Plotter(request, files, notices);
        Figure figure;
        if (!plotter.source.hasSamples()) {
            plotter.refuse("needs a timeseries.csv", Option.SMOOTH, Option.CUMULATIVE);
            figure = new RunPlot(plotter).figure();
        } else if (plotter.source.has(Source.LATENCY) || plotter.source.has(Source.LIVE)) {
            plotter.refuse(
                    "does not apply to this file, which has one kind of figure",
                    Option.SMOOTH,
                    Option.CUMULATIVE,
                    Option.RELATIVE_TO,
                    Option.MEAN_OVER);
            figure = plotter.source.has(Source.LATENCY)
                    ? new LatencyPlot(plotter).figure()
                    : new FlashPlot(plotter).figure();
        } else {
            plotter.refuse("needs a results.csv", Option.MEAN_OVER);
            figure = new TimePlot(plotter).figure();
        }
        plotter.renames.checkAllUsed();
        return figure;
    }

    void refuse(String reason, Option... options) {
        for (Option option : options) {
            require(!request.has(option), option.flag() + " " + reason + "; leave it out");
        }
    }

    /** The settings that an option names, each as it was given: as a share, where it was one. */
    List<String> settings(Option option) {
        var settings = new LinkedHashSet<String>();
        for (String typed : request.list(option)) {
            String name = source.column(option, typed);
            if (option != Option.BY || !name.equals(LatencyPlot.OP) || !source.has(Source.LATENCY)) {
                require(source.isSetting(name), option.flag() + " " + name + " is not a setting; name one, such as gc");
                settings.add(study.asGiven(name));
            }
        }
        return List.copyOf(settings);
    }

    String x() {
        String x =
                required(Option.X, source.hasSamples() ? Header.TIME : "flash").get(0);
        require(request.list(Option.X).size() == 1, "--x takes one column");
        return study.asGiven(x);
    }

    List<String> ys() {
        List<String> ys = required(Option.Y, "hit_ratio");
        for (String y : ys) {
            require(
                    Unit.of(y) == Unit.of(ys.get(0)) || request.has(Option.RELATIVE_TO),
                    "--y " + ys.get(0) + " and " + y + " have different units; draw them in two plots");
        }
        return ys;
    }

    private List<String> required(Option option, String example) {
        require(
                request.has(option),
                option.flag() + " is missing; name a column, as in " + option.flag() + " " + example);
        List<String> columns = request.list(option).stream()
                .map(name -> source.column(option, name))
                .distinct()
                .toList();
        columns.forEach(name -> require(
                source.has(name), name + " does not change over time; plot it from results.csv, or give it to --by"));
        return columns;
    }

    Optional<Baselines> baselines() {
        return request.has(Option.RELATIVE_TO)
                ? Optional.of(new Baselines(request, source, mergesSeeds))
                : Optional.empty();
    }

    void noteRepeats() {
        if (study.hasRepeats()) {
            notices.accept("runs that differ only in their seed are drawn as their mean, with its 95% interval");
        }
    }

    String nothingToDraw(String what) {
        return "nothing to draw: no chosen row of " + request.csv() + " has values for " + what
                + (request.has(Option.LOGX) || request.has(Option.LOGY) ? " that a log axis can show" : "")
                + ". An empty cell was not measured";
    }
}
