package flashbed.report.internal.html;

import flashbed.report.internal.chart.Look;
import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Scale;
import flashbed.report.internal.chart.Series;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.CsvFile;
import flashbed.report.internal.data.Estimate;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Row;
import flashbed.report.internal.data.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/** Free blocks, pool and watermarks over time, with QuickGC marked: a chart for each configuration's first run. */
record Timelines(Study study, List<String> naming, Path file) {
    private static final List<String> GAUGES = List.of("free_blocks", "ops_blocks", "low_watermark", "high_watermark");
    private static final List<Look> LOOKS = List.of(Look.ALL.get(0), Look.ALL.get(3), Look.ALL.get(2), Look.ALL.get(1));
    private static final int CHARTS_SHOWN = 6;
    private static final int MOST_CHARTS = 256;

    /** What one run's chart needs of its rows. */
    private static final class Course {
        final List<List<Series.Point>> gauges = new ArrayList<>();
        final List<Double> quickGcSeconds = new ArrayList<>();
        double warmupSeconds;
        double endSeconds;
        double mostBlocks;
        double mostFree;
        boolean filled;

        Course() {
            GAUGES.forEach(gauge -> gauges.add(new ArrayList<>()));
        }

        void add(Row row) {
            endSeconds = row.number(Header.TIME);
            double free = row.number("free_blocks");
            filled |= free <= row.number("high_watermark");
            mostFree = free > mostFree ? free : mostFree;
            for (int i = 0; i < GAUGES.size(); i++) {
                double blocks = row.number(GAUGES.get(i));
                if (!Double.isNaN(blocks)) {
                    gauges.get(i).add(new Series.Point(endSeconds, new Estimate(blocks, 0)));
                    mostBlocks = i > 0 || filled ? Math.max(mostBlocks, blocks) : mostBlocks;
                }
            }
            if (row.number("quick_gc_runs") > 0) {
                quickGcSeconds.add(endSeconds);
            }
            if (row.number("warmup") > 0) {
                warmupSeconds = endSeconds;
            }
        }
    }

    String html() {
        if (!Files.exists(file)) {
            return Html.aside("The folder has no timeseries.csv.");
        }
        List<Config> onFlash = Tables.measured(study.configs(), "nand_write_bytes");
        if (onFlash.isEmpty()) {
            return "";
        }
        var courses = new LinkedHashMap<String, Course>();
        onFlash.stream()
                .limit(MOST_CHARTS)
                .forEach(config -> courses.put(config.first().text(Header.RUN), new Course()));
        new CsvFile(file).forEach(row -> {
            Course course = courses.get(row.text(Header.RUN));
            if (course != null) {
                course.add(row);
            }
        });
        var figures = new ArrayList<String>();
        List<String> caption = study.hasRepeats() ? Study.with(naming, Header.SEED) : naming;
        for (Config config : onFlash) {
            Course course = courses.get(config.first().text(Header.RUN));
            if (course != null && !course.gauges.get(0).isEmpty()) {
                int slices = figures.size() < CHARTS_SHOWN ? 400 : 100;
                figures.add(Html.figure(Names.of(config.first(), caption), chart(course, slices)));
            }
        }
        if (figures.isEmpty()) {
            return "";
        }
        return Html.aside("Values at the end of each interval. While the empty device first fills, free blocks are cut"
                        + " off at the top of the chart."
                        + (onFlash.size() > MOST_CHARTS
                                ? " Only the first " + MOST_CHARTS + " are drawn; flashbed plot draws any other."
                                : ""))
                + legend(courses.values().stream().anyMatch(course -> course.warmupSeconds > 0))
                + Html.gallery(figures, CHARTS_SHOWN);
    }

    private static String legend(boolean warmup) {
        var keys = new ArrayList<String>();
        for (int i = 0; i < GAUGES.size(); i++) {
            keys.add(SvgChart.key(LOOKS.get(i), true, false, Names.title(GAUGES.get(i))));
        }
        keys.add(SvgChart.key("<path class=\"event\" d=\"M28 2v10\"/>", "QuickGC ran"));
        if (warmup) {
            keys.add(SvgChart.key("<path class=\"shade\" d=\"M10 0H34V14H10\"/>", "Warm-up"));
        }
        return SvgChart.legend(keys);
    }

    private static String chart(Course course, int slices) {
        var chart = new SvgChart(
                Scale.over(Names.title(Header.TIME), Unit.SECONDS, 0, course.endSeconds, false)
                        .endingAt(course.endSeconds),
                Scale.over("Blocks", Unit.PLAIN, 0, course.filled ? 1.05 * course.mostBlocks : course.mostFree, false),
                230);
        if (course.warmupSeconds > 0) {
            chart.shade(0, course.warmupSeconds);
        }
        for (int i = 0; i < GAUGES.size(); i++) {
            chart.line(new Series(GAUGES.get(i), LOOKS.get(i), course.gauges.get(i)).thinned(slices));
        }
        chart.events(course.quickGcSeconds);
        return chart.finish();
    }
}
