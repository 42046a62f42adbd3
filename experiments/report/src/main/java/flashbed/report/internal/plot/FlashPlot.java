package flashbed.report.internal.plot;

import static flashbed.report.internal.plot.Request.require;

import flashbed.report.internal.canvas.Box;
import flashbed.report.internal.chart.Figure;
import flashbed.report.internal.chart.Guide;
import flashbed.report.internal.chart.Look;
import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Naming;
import flashbed.report.internal.chart.Panel;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A figure of blocks.csv, with a panel for each run: blocks over time, in the colour of their stream, which fades as their
 * items die. An erased block is white.
 */
record FlashPlot(Plotter plotter) {
    private static final String BLOCK = "block";
    private static final String STREAM = "stream";
    private static final String REQUESTS = "requests";
    /** The looks whose colours differ most in their pale tints too. */
    private static final int[] LOOKS = {0, 4, 3, 8, 7, 9, 10, 1};

    Figure figure() {
        plotter.refuse(
                "does not apply to blocks.csv, which has a panel for each run",
                Option.Y,
                Option.BY,
                Option.FACET,
                Option.LOGX,
                Option.LOGY);
        String x = plotter.request.has(Option.X) ? plotter.x() : Header.TIME;
        require(
                x.equals(Header.TIME) || x.equals(REQUESTS),
                "--x " + x + ": blocks are drawn over time_seconds or requests");
        Samples samples =
                plotter.source.samples(plotter.study.configs(), List.of(x, BLOCK, STREAM, Source.LIVE), row -> true);
        List<Config> configs = plotter.study.configs().stream()
                .filter(config -> samples.has(config.first()))
                .toList();
        require(!configs.isEmpty(), plotter.nothingToDraw("a block"));
        boolean streams = configs.stream()
                .anyMatch(config ->
                        Arrays.stream(samples.of(config.first(), STREAM, x)).anyMatch(stream -> stream > 0));
        var naming = new Naming(configs, Sheets.join(plotter.study.designAxes(), plotter.study.arenaAxes()));
        return new Figure(configs.stream()
                .map(config -> panel(plotter.renames.of(naming.of(config)), samples, config.first(), x, streams))
                .toList());
    }

    private Panel panel(String title, Samples samples, Row run, String x, boolean streams) {
        double[] times = samples.of(run, x, x);
        double[] blocks = samples.of(run, BLOCK, x);
        double[] ofStream = samples.of(run, STREAM, x);
        double[] live = samples.of(run, Source.LIVE, x);
        double[] sampled = Arrays.stream(blocks)
                .filter(Double::isFinite)
                .distinct()
                .sorted()
                .toArray();
        require(sampled.length > 0, plotter.nothingToDraw("a block"));
        double stride = sampled.length > 1 ? sampled[1] - sampled[0] : 1;
        double start =
                plotter.source.hasConditionOn(Header.TIME) || plotter.source.hasConditionOn(REQUESTS) ? times[0] : 0;

        var byStream = new TreeMap<Integer, List<List<Box>>>();
        for (List<Integer> looks : Config.group(
                        IntStream.range(0, times.length).boxed().toList(), i -> blocks[i])
                .values()) {
            // A tile reaches back to the look before, and on while the block looks the same.
            double from = start;
            for (int at = 0; at < looks.size(); at++) {
                int i = looks.get(at);
                int next = at + 1 < looks.size() ? looks.get(at + 1) : -1;
                if (next < 0 || level(live[next]) != level(live[i]) || ofStream[next] != ofStream[i]) {
                    if (level(live[i]) >= 0) {
                        byStream.computeIfAbsent((int) ofStream[i], stream -> levels())
                                .get(level(live[i]))
                                .add(new Box(from, blocks[i] + stride, times[i], blocks[i]));
                    }
                    from = times[i];
                }
            }
        }
        var tiles = new ArrayList<Guide>();
        byStream.forEach((stream, boxes) -> tiles.add(new Guide.Tiles(
                boxes,
                new Look(LOOKS[Math.floorMod(stream, LOOKS.length)]).rgb(),
                (streams ? plotter.renames.of("stream " + stream) + ": " : "") + "0 to 100% live")));
        return new Panel(
                title,
                Panel.Kind.LINES,
                Axis.across(plotter.request, Names.title(x), Unit.of(x)).scale(start, times[times.length - 1], true),
                Axis.up(plotter.request, "Block (white: erased)", Unit.PLAIN)
                        .scale(sampled[0], sampled[sampled.length - 1] + stride, true),
                List.of(),
                tiles);
    }

    private static List<List<Box>> levels() {
        return Stream.<List<Box>>generate(ArrayList::new)
                .limit(Guide.Tiles.LEVELS)
                .toList();
    }

    /** -1 for an erased block. */
    private static int level(double liveShare) {
        return liveShare >= 0 ? (int) Math.round(Math.min(1, liveShare) * (Guide.Tiles.LEVELS - 1)) : -1;
    }
}
