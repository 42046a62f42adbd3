package flashbed.trace.internal.workload;

import flashbed.common.internal.Words;
import flashbed.common.internal.YamlValue;
import flashbed.common.internal.YamlValue.Field;
import flashbed.trace.Op;
import java.util.ArrayList;
import java.util.List;

/** Reads the distributions in a workload file. */
final class Distributions {
    private static final long MAX = Integer.MAX_VALUE;

    /** How far from 100% shares may add up, as rounded percentages do. */
    private static final double SHARE_SLACK = 0.0101;

    private Distributions() {}

    /** A size or TTL: one value, or a distribution. No draw is under {@code min} or over {@code max}. */
    static Quantity quantity(YamlValue value, Units units, long min, long max) {
        if (value.isScalar()) {
            return new Quantity.Fixed(units.whole(value, min, max));
        }
        YamlValue form = form(value, List.of("uniform", "choice", "lognormal", "normal", "pareto"));
        return switch (form.name()) {
            case "uniform" -> {
                form.allow(List.of("min", "max"));
                long low = units.whole(form.get("min"), min, max);
                yield new Quantity.Uniform(low, units.whole(form.get("max"), low, max));
            }
            case "choice" -> choice(form, units, min, max);
            case "lognormal" ->
                Quantity.Sliced.logNormal(
                        units.number(form.get("mean"), 1, MAX),
                        Units.NONE.number(form.get("sigma"), 0.001, 4),
                        cap(form, units, max, "mean", "sigma"));
            case "normal" ->
                Quantity.Sliced.normal(
                        units.number(form.get("mean"), 1, MAX),
                        units.number(form.get("deviation"), 0.001, MAX),
                        cap(form, units, max, "mean", "deviation"));
            default ->
                Quantity.Sliced.pareto(
                        units.number(form.get("min"), 1, MAX),
                        Units.NONE.number(form.get("shape"), 0.1, 100),
                        cap(form, units, max, "min", "shape"));
        };
    }

    private static long cap(YamlValue form, Units units, long max, String first, String second) {
        form.allow(List.of(first, second, "max"));
        YamlValue cap = form.find("max");
        return cap == null ? max : units.whole(cap, (long) units.number(form.get(first), 1, MAX), max);
    }

    private static Quantity choice(YamlValue form, Units units, long min, long max) {
        List<Field> entries = form.entries();
        long[] values = new long[entries.size()];
        List<Double> shares = new ArrayList<>();
        for (Field entry : entries) {
            values[shares.size()] = units.whole(entry.place(), min, max);
            shares.add(Units.share(entry.value()));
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
            return new Popularity.Zipf(Units.NONE.number(form, 0, 10));
        }
        form.allow(List.of("keys", "requests", "keys_per_second"));
        YamlValue speed = form.find("keys_per_second");
        return new Popularity.HotSpot(
                Units.share(form.get("keys")),
                Units.share(form.get("requests")),
                speed == null ? 0 : Units.NONE.number(speed, 0, 1e9));
    }

    /** The share of each {@link Op} code, from one operation's name or a map of shares. */
    static List<Double> operations(YamlValue value, boolean block) {
        List<String> names =
                List.of("get", "set", "add", "replace", "delete", "incr").subList(0, block ? 2 : 6);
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
                            ? Units.share(share)
                            : value.isScalar() && value.text().equals(name) ? 1 : 0);
        }
        checkSum(shares, value);
        // The length of the list decides which operations a seed draws, so incr is in it only where it is used.
        return block || shares.get(Op.MODIFY) > 0 ? shares : shares.subList(0, Op.MODIFY);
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
        return value.entries().get(0).value();
    }
}
