package flashbed.report.internal.plot;

import static flashbed.report.internal.plot.Request.require;

import flashbed.report.internal.chart.Figure;
import flashbed.report.internal.chart.Guide;
import flashbed.report.internal.chart.Look;
import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Naming;
import flashbed.report.internal.chart.Panel.Kind;
import flashbed.report.internal.chart.Scale;
import flashbed.report.internal.chart.Series.Point;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Contest;
import flashbed.report.internal.data.Estimate;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Study;
import flashbed.report.internal.plot.Sheets.Sheet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A figure of results.csv: lines over a numeric setting, bars over a named one, or one result against another. */
final class RunPlot {
    /** More bars than this in a panel would be slivers. */
    private static final int MOST_BARS = 60;

    private final Plotter plotter;
    private final Request request;
    private final String x;
    private final List<String> ys;
    private final boolean relative;
    private final Study study;
    private final List<Config> configs;
    private final Sheets sheets;
    private final Naming tips;
    /** What follows the title of a result's axis. */
    private String treatment = "";

    RunPlot(Plotter plotter) {
        this.plotter = plotter;
        this.request = plotter.request;
        this.x = plotter.x();
        this.ys = plotter.ys();
        List<String> results = plotter.source.isSetting(x) ? ys : Study.with(ys, x);
        Optional<Baselines> baselines = plotter.baselines();
        this.relative = baselines.isPresent();
        Study treated = plotter.study;
        if (baselines.isPresent()) {
            treated = baselines.get().divide(treated, results, plotter.notices);
            treatment = " relative to " + plotter.renames.of(baselines.get().name());
        }
        Optional<Means> means = means(treated);
        if (means.isPresent()) {
            treated = means.get().of(results, plotter.notices);
            treatment += " (geometric mean of " + means.get().described() + ")";
        } else {
            plotter.noteRepeats();
        }
        this.study = treated;
        this.configs = study.configs().stream()
                .filter(config -> !config.first().text(x).isEmpty())
                .filter(config -> ys.stream().anyMatch(y -> config.estimate(y).measured()))
                .toList();
        this.sheets = new Sheets(plotter, study, configs);
        this.tips = new Naming(study.configs(), Sheets.join(study.designAxes(), study.arenaAxes()));
        means.ifPresent(mean -> sheets.remarking(group -> {
            int fewest = (int) group.stream()
                    .mapToDouble(config -> config.mean(Means.COUNT))
                    .min()
                    .orElseThrow();
            return fewest < mean.values() ? " (" + fewest + " of " + mean.described() + ")" : "";
        }));
    }

    private Optional<Means> means(Study runs) {
        List<String> over = plotter.settings(Option.MEAN_OVER);
        require(over.size() < 2, "--mean-over takes one setting, such as trace");
        List<String> shown = Study.with(Sheets.join(plotter.by, plotter.facets), x);
        require(
                over.stream().noneMatch(shown::contains),
                "--mean-over " + request.text(Option.MEAN_OVER)
                        + " leaves no values of it to draw; take it out of --x, --by and --facet");
        return over.stream().findFirst().map(setting -> new Means(runs, setting));
    }

    Figure figure() {
        require(!configs.isEmpty(), nothingToDraw());
        int leftOut = study.configs().size() - configs.size() - levels().size();
        if (leftOut > 0) {
            plotter.notices.accept(leftOut + " of " + study.configs().size() + " configurations are left out, because "
                    + Header.settingOf(x) + " or " + String.join(" and ", ys) + " is empty there");
        }
        if (!plotter.source.isSetting(x)) {
            return scatter();
        }
        return Config.numbers(configs, x).length == 0 || x.equals(Header.SEED) ? bars() : lines();
    }

    private Figure lines() {
        List<String> keys = sheets.apart(sheets.byName(plotter.facets), Study.with(plotter.facets, x));
        varied(keys)
                .filter(axis -> !axis.equals(x))
                .forEach(axis -> plotter.notices.accept(
                        Header.settingOf(axis) + " changes along a line, together with " + Header.settingOf(x)));
        Axis across = Axis.across(request, Names.title(x), Unit.of(x));
        return figure(
                sheets.of(keys, ys, (group, y) -> points(group, x, y)),
                Kind.LINES,
                values -> across.isLimited()
                        ? across.scale(values[0], values[values.length - 1], false)
                        : across.labelled(Scale.at(across.title(), across.unit(), values, across.log())));
    }

    /** The axes that change within a series of a panel. */
    private Stream<String> varied(List<String> keys) {
        return Config.split(configs, Sheets.join(plotter.facets, keys)).stream()
                .flatMap(group -> study.varied(group).stream())
                .distinct();
    }

    private Figure bars() {
        plotter.refuse("needs numbers, but " + x + " is drawn as categories", Option.LOGX, Option.XLIM);
        List<String> values = configs.stream()
                .map(config -> config.first().text(x))
                .distinct()
                .toList();
        List<String> place = Study.with(plotter.facets, x);
        List<Sheet> all = sheets.of(
                sheets.apart(plotter.by.isEmpty() ? sheets.byName(place) : plotter.by, place),
                ys,
                (group, y) -> group.stream()
                        .map(config -> point(values.indexOf(config.first().text(x)), config, y))
                        .toList());
        var naming = new Naming(configs, List.of(x), List.of(x));
        List<String> categories = Config.split(configs, List.of(x)).stream()
                .map(group -> x.equals(Header.TRACE)
                        ? naming.of(group.get(0))
                        : Names.value(group.get(0).first(), x))
                .map(plotter.renames::of)
                .toList();
        boolean slivers = all.stream()
                .anyMatch(sheet -> sheet.series().size() > 1
                        && sheet.series().stream()
                                        .mapToInt(series -> series.measured().size())
                                        .sum()
                                > MOST_BARS);
        Scale across = Axis.across(request, "", Unit.PLAIN).labelled(Scale.ofCategories(Names.title(x), categories));
        return figure(all, slivers ? Kind.DOTS : Kind.BARS, unused -> across);
    }

    /** One result against another. Points are joined where one numeric setting is all that changes among them. */
    private Figure scatter() {
        List<String> keys = plotter.by;
        if (request.has(Option.MEAN_OVER)) {
            List<String> place = Sheets.join(plotter.facets, Study.without(study.sizeAxes(), keys));
            keys = sheets.apart(sheets.byName(place), place);
        } else if (keys.isEmpty() && Config.variety(configs, sheets.byName(plotter.facets)) * ys.size() <= Look.MOST) {
            keys = sheets.byName(plotter.facets);
        }
        List<String> along = varied(keys).toList();
        // A share of DRAM that goes with the flash's is no second setting.
        List<String> order = along.stream()
                .filter(axis -> !study.variedByName(configs).contains(axis))
                .limit(1)
                .toList();
        boolean joined = !order.isEmpty()
                && Config.variety(configs, Sheets.join(Sheets.join(plotter.facets, keys), order)) == configs.size()
                && (along.size() == 1 || study.sizeAxes().containsAll(order));
        if (!along.isEmpty()) {
            plotter.notices.accept("the points of a series differ in "
                    + along.stream().map(Header::settingOf).collect(Collectors.joining(" and ")));
        }
        List<Sheet> all = sheets.of(keys, ys, (group, y) -> points(group, joined ? order.get(0) : x, y));
        for (Sheet sheet : all) {
            List<String> panel = sheet.configs().get(0).first().texts(plotter.facets);
            levels().stream()
                    .filter(bound -> bound.first().texts(plotter.facets).equals(panel))
                    .forEach(bound -> sheet.guides().add(new Guide.Level(bound.mean(ys.get(0)), levelName(bound))));
            double[] budgets = Config.numbers(sheet.configs(), Contest.ALLOWED);
            if (relative) {
                sheet.guides().add(new Guide.Limit(1, ""));
            } else if (x.equals(Contest.SPENT) && budgets.length == 1 && !request.has(Option.MEAN_OVER)) {
                sheet.guides().add(new Guide.Limit(budgets[0], "write budget"));
            }
        }
        Axis across = Axis.across(request, Names.title(x) + treatment, relative ? Unit.RELATIVE : Unit.of(x));
        return figure(
                all,
                joined ? Kind.LINES : Kind.POINTS,
                values -> across.scale(values[0], values[values.length - 1], false));
    }

    /** The bounds, where x is something that they do not have, such as writes. Each is drawn as a level line. */
    private List<Config> levels() {
        return plotter.source.isSetting(x) || ys.size() > 1
                ? List.of()
                : study.configs().stream()
                        .filter(config ->
                                config.isBound() && config.first().text(x).isEmpty())
                        .filter(config -> config.mean(ys.get(0)) > 0
                                || (config.mean(ys.get(0)) == 0 && !request.has(Option.LOGY)))
                        .toList();
    }

    private String levelName(Config bound) {
        List<Config> peers = levels().stream()
                .filter(other ->
                        other.first().texts(plotter.facets).equals(bound.first().texts(plotter.facets)))
                .toList();
        String own = new Naming(peers, study.axes()).of(bound);
        return plotter.renames.of(own.isEmpty() ? "bound" : "bound, " + own);
    }

    private List<Point> points(List<Config> group, String order, String y) {
        return group.stream()
                .sorted(Comparator.comparingDouble(config -> config.mean(order)))
                .map(config -> point(config.mean(x), config, y))
                .toList();
    }

    private Point point(double at, Config config, String y) {
        Estimate value = config.estimate(y);
        String name = tips.of(config);
        return value.measured()
                ? new Point(
                        at, value, (name.isEmpty() ? "" : name + ": ") + unitUp().format(value.mean(), value.margin()))
                : new Point(at, value);
    }

    private Unit unitUp() {
        return relative ? Unit.RELATIVE : Unit.of(ys.get(0));
    }

    /** Panels share their scales, unless their traces or sizes put them far apart and no baseline brings them together. */
    private Figure figure(List<Sheet> all, Kind kind, Function<double[], Scale> across) {
        require(!all.isEmpty(), nothingToDraw());
        if (relative) {
            all.forEach(sheet -> sheet.guides().add(new Guide.Level(1, "")));
        }
        List<String> apart =
                relative ? List.of() : plotter.source.isSetting(x) ? study.workloadAxes() : study.arenaAxes();
        String title = (relative && ys.size() > 1 ? "Value" : Names.title(ys)) + treatment;
        return sheets.figure(all, kind, apart, across, Axis.up(request, title, unitUp()));
    }

    private String nothingToDraw() {
        return plotter.nothingToDraw("both " + Header.settingOf(x) + " and " + String.join(" or ", ys));
    }
}
