package flashbed.report.internal.plot;

import flashbed.common.internal.Words;
import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Naming;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Estimate;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Study;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * For {@code --mean-over}: one configuration for each design and size, which has the geometric means over the values of a
 * setting. That mean gives each trace the same weight, and the mean of ratios is the ratio of the means.
 */
public record Means(Study study, String over) {
    /** The column in which a mean tells how many values went into it. */
    static final String COUNT = "values in the mean";

    int values() {
        return Config.variety(study.configs(), List.of(over));
    }

    /** Such as {@code 10 traces}. */
    String described() {
        return over.equals(Header.TRACE)
                ? Words.count(values(), "trace")
                : Words.count(values(), "value") + " of " + Names.flag(over);
    }

    /** The axes that a mean keeps: not those that merely follow the trace, such as a size in bytes. */
    public List<String> keys() {
        List<String> followers = Study.without(study.designAxes(), study.designKeys());
        List<String> keys = Study.without(study.axes(), Study.with(followers, over));
        for (String axis : keys) {
            List<Config> users = study.configs().stream()
                    .filter(config -> !config.first().text(axis).isEmpty())
                    .toList();
            List<String> others = Study.with(Study.without(keys, List.of(axis)), over);
            boolean needless =
                    Config.variety(study.configs(), others) == study.configs().size();
            boolean amount = Header.isShareOfSize(Header.shareOf(axis)) && !axis.equals(Header.FLASH);
            boolean follows = Config.variety(users, List.of(over, axis)) == Config.variety(users, List.of(over))
                    && Config.variety(users, List.of(axis)) > 1;
            if (needless && (amount || follows || study.header().isOfWorkload(axis))) {
                keys = Study.without(keys, List.of(axis));
            }
        }
        return keys;
    }

    /** A value counts only where all the columns that a design has are over 0, so that both axes are of the same traces. */
    Study of(List<String> columns, Consumer<String> notices) {
        List<String> keys = keys();
        Collection<List<Config>> groups = Config.split(study.configs(), keys);
        Request.require(
                values() == 1 || groups.size() < study.configs().size(),
                "--mean-over " + over + ": no two runs differ in that alone, since they also differ in "
                        + String.join(" or ", keys) + "; give sizes as shares, such as --flash 10%");
        var naming = new Naming(study.configs(), keys);
        var means = new ArrayList<Config>();
        for (List<Config> group : groups) {
            List<String> measured = columns.stream()
                    .filter(column -> group.stream()
                            .anyMatch(config -> config.estimate(column).measured()))
                    .toList();
            List<Config> counted = group.stream()
                    .filter(config -> measured.stream().allMatch(column -> config.mean(column) > 0))
                    .toList();
            if (counted.size() < values()) {
                notices.accept(naming.of(group.get(0)) + (keys.isEmpty() ? "the mean" : ": the mean") + " is of "
                        + counted.size() + " of the " + described()
                        + ", because the others have no run, or a figure that is 0");
            }
            var numbers = new HashMap<>(Map.of(COUNT, (double) counted.size()));
            for (String column : columns) {
                numbers.put(column, geometric(counted.stream().mapToDouble(config -> config.mean(column))));
                numbers.put(Estimate.columnOfMargin(column), Double.NaN);
            }
            means.add(new Config(group.get(0).first().withNumbers(numbers)));
        }
        return new Study(study.header(), study.runs(), means, keys);
    }

    /** NaN if there are no values. */
    public static double geometric(DoubleStream values) {
        return Math.exp(values.map(Math::log).average().orElse(Double.NaN));
    }
}
