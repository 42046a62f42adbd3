package flashbed.trace.internal.workload;

import flashbed.trace.Op;
import flashbed.trace.internal.read.Words;
import flashbed.trace.internal.workload.YamlValue.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads the distributions in a workload file. */
final class Distributions {
    private static final long MAX = Integer.MAX_VALUE;

    /** How far from 100% shares may add up, as rounded percentages do. */
    private static final double SHARE_SLACK = 0.0101;

    private Distributions() {}

    /** A size or TTL: one value, or a distribution. No draw is under {@code min} or over {@code max}. */
    static Quantity quantity(YamlValue value, Units units, long min, long max) {
        if (value.isScalar()) {
            return new Quantity.Fixed(value.whole(units, min, max));
        }
        YamlValue form = form(value, List.of("uniform", "choice", "lognormal", "normal", "pareto"));
        return switch (form.name()) {
            case "uniform" -> {
                form.allow(List.of("min", "max"));
                long low = form.get("min").whole(units, min, max);
                yield new Quantity.Uniform(low, form.get("max").whole(units, low, max));
            }
            case "choice" -> choice(form, units, min, max);
            case "lognormal" ->
                Quantity.Sliced.logNormal(
                        form.get("mean").number(units, 1, MAX),
                        form.get("sigma").number(Units.NONE, 0.001, 4),
                        cap(form, units, max, "mean", "sigma"));
            case "normal" ->
                Quantity.Sliced.normal(
                        form.get("mean").number(units, 1, MAX),
                        form.get("deviation").number(units, 0.001, MAX),
                        cap(form, units, max, "mean", "deviation"));
            default ->
                Quantity.Sliced.pareto(
                        form.get("min").number(units, 1, MAX),
                        form.get("shape").number(Units.NONE, 0.1, 100),
                        cap(form, units, max, "min", "shape"));
        };
    }

    private static long cap(YamlValue form, Units units, long max, String first, String second) {
        form.allow(List.of(first, second, "max"));
        YamlValue cap = form.find("max");
        return cap == null ? max : cap.whole(units, (long) form.get(first).number(units, 1, MAX), max);
    }

    private static Quantity choice(YamlValue form, Units units, long min, long max) {
        List<Map.Entry<YamlValue, YamlValue>> entries = form.entries();
        long[] values = new long[entries.size()];
        List<Double> shares = new ArrayList<>();
        for (Map.Entry<YamlValue, YamlValue> entry : entries) {
            values[shares.size()] = entry.getKey().whole(units, min, max);
            shares.add(entry.getValue().share());
        }
        checkSum(shares, form);
        return new Quantity.Choice(values, shares);
    }

    static Popularity popularity(YamlValue value) {
        if (value.isScalar()) {
            return switch (value.text()) {
                case "uniform" -> new Popularity.Uniform();
                case "sequential" -> new Popularity.Sequential();
                default -> throw value.expected("uniform, sequential, {zipf: ALPHA} or {hot_spot: {...}}");
            };
        }
        YamlValue form = form(value, List.of("zipf", "hot_spot"));
        if (form.name().equals("zipf")) {
            return new Popularity.Zipf(form.number(Units.NONE, 0, 10));
        }
        form.allow(List.of("keys", "requests", "keys_per_second"));
        YamlValue speed = form.find("keys_per_second");
        return new Popularity.HotSpot(
                form.get("keys").share(),
                form.get("requests").share(),
                speed == null ? 0 : speed.number(Units.NONE, 0, 1e9));
    }

    /** The share of each {@link Op} code, from one operation's name or a map of shares. */
    static List<Double> operations(YamlValue value, boolean block) {
        List<String> names = List.of("get", "set", "add", "replace", "delete").subList(0, block ? 2 : 5);
        List<Double> shares = new ArrayList<>();
        if (!value.isScalar()) {
            value.allow(names);
        } else if (!names.contains(value.text())) {
            throw value.error(Words.unknown("operation", value.text(), names));
        }
        for (String name : names) {
            YamlValue share = value.isScalar() ? null : value.find(name);
            shares.add(
                    share != null
                            ? share.share()
                            : value.isScalar() && value.text().equals(name) ? 1 : 0);
        }
        checkSum(shares, value);
        return shares;
    }

    static void checkSum(List<Double> shares, YamlValue owner) {
        double sum = 0;
        for (double share : shares) {
            sum += share;
        }
        if (Math.abs(sum - 1) > SHARE_SLACK) {
            throw owner.error("the shares of " + owner.name() + " add up to " + Math.round(100 * sum) + "%, not 100%");
        }
    }

    /** The value of a map's one entry, whose key names the kind of distribution. */
    private static YamlValue form(YamlValue value, List<String> kinds) {
        value.allow(kinds);
        if (value.entries().size() > 1) {
            throw value.expected("just one of " + String.join(", ", kinds));
        }
        return value.entries().get(0).getValue();
    }
}
