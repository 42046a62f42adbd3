package flashbed.trace.internal.workload;

import flashbed.common.internal.Words;
import flashbed.common.internal.YamlValue;
import flashbed.common.internal.YamlValue.Field;
import flashbed.trace.TraceException;
import flashbed.trace.internal.workload.Workload.KeySet;
import flashbed.trace.internal.workload.Workload.Phase;
import flashbed.trace.internal.workload.Workload.Traffic;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads and checks a workload's YAML. */
public final class WorkloadFile {
    private static final String VERSION = "1";
    private static final long MAX_REQUESTS = 1_000_000_000_000_000L;
    private static final long MAX_SECONDS = 100L * 365 * 86_400;
    private static final long MAX_KEY_BYTES = 65_535;
    private static final long MAX_PAGE_BYTES = 1 << 22;
    private static final List<String> TRAFFIC_NAMES =
            List.of("keys", "operations", "popularity", "value_size", "ttl", "size_per_write", "fill");

    /** A key set with the sizes and TTLs that its traffic has unless it gives others. */
    private record Declared(KeySet keys, Quantity valueBytes, Quantity ttlSeconds) {}

    private final Map<String, Declared> declared = new LinkedHashMap<>();
    private final boolean block;

    private WorkloadFile(boolean block) {
        this.block = block;
    }

    /** {@code name} is what messages call the file. */
    public static Workload parse(String name, byte[] utf8) {
        YamlValue root = YamlValue.parse(new YamlValue.Origin(name, TraceException::new), "the workload", utf8);
        if (root == null) {
            throw new TraceException(name + ": the workload is empty");
        }
        if (root.find("phases") == null && root.find("trace") != null) {
            throw root.error("this is a study, not a workload; run it with flashbed sweep");
        }
        if (!root.get("version").text().equals(VERSION)) {
            throw root.get("version").expected(VERSION + ", the only workload format that this flashbed reads,");
        }
        root.allow(List.of("version", "summary", "block", "ttl_on_gets", "keys", "phases"));
        return new WorkloadFile(root.flag("block", false)).read(root);
    }

    private Workload read(YamlValue root) {
        List<KeySet> keySets = new ArrayList<>();
        for (Field entry : root.get("keys").entries()) {
            Declared set = keySet(entry.value());
            declared.put(entry.key(), set);
            keySets.add(set.keys);
        }
        List<Phase> phases = new ArrayList<>();
        double seconds = 0;
        long requests = 0;
        for (YamlValue item : root.get("phases").items()) {
            Phase phase = phase(item.named("phase " + (phases.size() + 1)));
            phases.add(phase);
            seconds += phase.requests() / phase.rate();
            requests += Math.min(phase.requests(), MAX_REQUESTS + 1);
            if (seconds > MAX_SECONDS || requests > MAX_REQUESTS) {
                throw item.error("a workload may have at most 10^15 requests, and last at most 100 years");
            }
        }
        YamlValue summary = root.find("summary");
        return new Workload(
                summary == null ? "" : summary.text(), block, root.flag("ttl_on_gets", true), keySets, phases);
    }

    private Declared keySet(YamlValue set) {
        set.allow(block ? List.of("count", "value_size") : List.of("count", "key_size", "value_size", "ttl"));
        long count = Units.NONE.whole(set.get("count"), 1, 1L << Workload.KEY_INDEX_BITS);
        Quantity zero = new Quantity.Fixed(0);
        YamlValue keyBytes = set.find("key_size");
        KeySet keys = new KeySet(
                declared.size(),
                count,
                keyBytes == null ? zero : Distributions.quantity(keyBytes, Units.SIZE, 0, MAX_KEY_BYTES));
        return new Declared(keys, valueBytes(set.get("value_size")), ttlSeconds(set.find("ttl"), zero));
    }

    private Quantity valueBytes(YamlValue value) {
        if (block && !value.isScalar()) {
            throw value.expected("one page size, as this is a block workload,");
        }
        return Distributions.quantity(value, Units.SIZE, 1, block ? MAX_PAGE_BYTES : Integer.MAX_VALUE);
    }

    private static Quantity ttlSeconds(@Nullable YamlValue value, Quantity otherwise) {
        return value == null ? otherwise : Distributions.quantity(value, Units.TIME, 0, Integer.MAX_VALUE);
    }

    private Phase phase(YamlValue phase) {
        YamlValue mix = phase.find("traffic");
        List<String> names = new ArrayList<>(List.of("name", "requests", "duration", "rate", "traffic"));
        names.addAll(mix == null ? trafficNames() : List.of());
        phase.allow(names);
        double rate = Units.NONE.number(phase.get("rate"), 0.001, 1e9);
        YamlValue duration = phase.find("duration");
        if ((duration == null) == (phase.find("requests") == null)) {
            throw phase.error(phase.name() + " needs either requests or duration");
        }
        long requests = duration == null
                ? Units.NONE.whole(phase.get("requests"), 1, MAX_REQUESTS)
                : Math.max(1, Math.round(rate * Units.TIME.number(duration, 0.001, MAX_SECONDS)));
        return new Phase(requests, rate, mix == null ? List.of(traffic(phase, 1)) : mix(mix));
    }

    private List<Traffic> mix(YamlValue list) {
        List<String> names = new ArrayList<>(trafficNames());
        names.add("share");
        List<Traffic> mix = new ArrayList<>();
        List<Double> shares = new ArrayList<>();
        for (YamlValue item : list.items()) {
            item.allow(names);
            double share = Units.share(item.get("share"));
            shares.add(share);
            mix.add(traffic(item, share));
        }
        Distributions.checkSum(shares, list);
        return mix;
    }

    private List<String> trafficNames() {
        return block ? TRAFFIC_NAMES.subList(0, 3) : TRAFFIC_NAMES;
    }

    private Traffic traffic(YamlValue traffic, double share) {
        boolean onlySet = declared.size() == 1 && traffic.find("keys") == null;
        String name = onlySet
                ? declared.keySet().iterator().next()
                : traffic.get("keys").text();
        Declared set = declared.get(name);
        if (set == null) {
            throw traffic.get("keys").error(Words.unknown("key set", name, declared.keySet()));
        }
        YamlValue valueBytes = traffic.find("value_size");
        return new Traffic(
                share,
                set.keys,
                Distributions.operations(traffic.get("operations"), block),
                Distributions.popularity(traffic.get("popularity")),
                valueBytes == null ? set.valueBytes : valueBytes(valueBytes),
                ttlSeconds(traffic.find("ttl"), set.ttlSeconds),
                traffic.flag("size_per_write", false),
                traffic.flag("fill", true));
    }
}
