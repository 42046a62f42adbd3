package flashbed.harness.internal.plan;

import flashbed.cache.internal.none.NoCacheDesign;
import flashbed.cache.internal.rig.CacheSettings;
import flashbed.cache.internal.rig.Rig;
import flashbed.cache.internal.rig.WriteBudget;
import flashbed.device.Geometry;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.stack.Gauges;
import flashbed.device.internal.stack.Platform;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import flashbed.settings.internal.Values;
import flashbed.trace.internal.TraceOptions;
import flashbed.trace.internal.TraceSource;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * Checks a whole comparison before anything runs. It builds each run's cache on a device that keeps nothing, which
 * shows both whether the settings work and which of them the run uses.
 */
public final class Planner {
    private static final int MOST_RUNS = 100_000;
    // What the simulator keeps for each erase block, and for each page under an FTL.
    private static final int BYTES_PER_BLOCK = 320;
    private static final int BYTES_PER_MAPPED_PAGE = 8;

    private final Catalog catalog;
    private final Traces traces;
    private final Consumer<String> notices;

    public Planner(Catalog catalog, Traces traces, Consumer<String> notices) {
        this.catalog = catalog;
        this.traces = traces;
        this.notices = notices;
    }

    /** Plans the runs of all the grids as one comparison, or throws {@link SettingException} for the first fault. */
    public Plan plan(List<Grid> grids) {
        return plan(grids, count -> {});
    }

    /** @param checked hears how many of the grids' points have been checked */
    public Plan plan(List<Grid> grids, IntConsumer checked) {
        checkValues(grids);
        var runs = new LinkedHashMap<String, RunSpec>();
        int count = 0;
        for (Grid grid : grids) {
            for (Map<String, String> typed : grid.points()) {
                RunSpec run = check(grid.trace(), typed, notices);
                runs.putIfAbsent(run.id(), run);
                checked.accept(++count);
            }
        }
        var distinct = List.copyOf(runs.values());
        new UnusedSettings(catalog, (trace, typed) -> check(trace, typed, notice -> {}))
                .refuse(grids, distinct, notices);
        checkPaths(distinct);
        return new Plan(distinct, axes(distinct));
    }

    private void checkValues(List<Grid> grids) {
        double runs = 0;
        for (Grid grid : grids) {
            runs += grid.size();
            grid.values().forEach((name, values) -> {
                Setting<?> setting = catalog.named(name);
                values.forEach(value -> Shares.check(setting, value));
            });
        }
        if (runs > MOST_RUNS) {
            throw new SettingException("the lists make over " + MOST_RUNS + " runs; split the comparison");
        }
    }

    private Map<String, String> resolved(List<String> trace, Map<String, String> typed, Consumer<String> notices) {
        Map<String, String> given = catalog.claims().marking(typed);
        given.computeIfPresent(SsdSettings.DEVICE_PATH.name(), (name, path) -> traces.locate(path));
        var settings = new RunSettings(typed);
        if (settings.get(CacheSettings.CACHE).equals(NoCacheDesign.NAME)) {
            // A piece of a request smaller than a page would be written as a whole page of its own.
            long page = settings.get(SsdSettings.PAGE_SIZE);
            Long split = settings.peek(TraceSettings.SPLIT);
            if (split == null || (split > 0 && split < page)) {
                given.put(TraceSettings.SPLIT.name(), Long.toString(page));
            }
            if (split != null && split > 0 && split < page) {
                notices.accept("--cache none cuts requests no finer than the SSD's pages, so --split is raised to "
                        + Values.size(page));
            }
        }
        Shares.resolve(given, trace, traces, notices);
        return given;
    }

    private RunSpec check(List<String> trace, Map<String, String> typed, Consumer<String> notices) {
        Map<String, String> resolved = resolved(trace, typed, notices);
        Map<String, String> given = resolved;
        double scale = new RunSettings(given).get(ReplaySettings.SCALE);
        // Only the scaled system needs a device.
        var settings = new RunSettings(scale < 1 ? withoutDevice(given) : given);
        TraceSource source = traces.source(trace);
        TraceOptions options = TraceSettings.traceOptions(settings, source);
        checkReplay(settings, source, options);
        Rig rig = build(settings, typed, notices);
        var used = new TreeMap<>(settings.used());
        if (scale < 1) {
            if (source.readsOnce()) {
                throw new SettingException("--scale looks at the trace's sizes before it replays it, which standard"
                        + " input or a pipe does not allow; save the trace to a file");
            }
            ObjectSizes sizes = traces.sizes(trace, options);
            Rig full = rig;
            Function<Map<String, String>, Rig> small =
                    tried -> build(new RunSettings(withoutDevice(tried)), typed, notice -> {});
            given = scaled(scale, share -> new Scale(share, resolved, used, sizes).settings(full, small));
            Scale.warnOfUnscaled(typed, used, catalog, notices);
            rig = build(new RunSettings(given), typed, notices);
            for (Setting<?> setting : SsdSettings.OF_DEVICE) {
                String value = rig.settings().used().get(setting.name());
                if (value != null) {
                    used.put(setting.name(), value);
                }
            }
        }
        used.computeIfPresent(SsdSettings.DEVICE_PATH.name(), (name, path) -> typed.getOrDefault(name, path));
        String traceName = Traces.name(trace);
        return new RunSpec(
                RunIds.of(traceName, used, typed, catalog),
                trace,
                traceName,
                typed,
                given,
                used,
                fixedBytes(rig),
                capacityBytes(rig));
    }

    private static void checkReplay(RunSettings settings, TraceSource source, TraceOptions options) {
        if (settings.get(CacheSettings.CACHE).equals(NoCacheDesign.NAME)) {
            if (!source.traits(options).block() || options.splitBytes() == 0) {
                throw new SettingException("--cache none replays the pages of a block trace; give a block trace such as"
                        + " vscsi or msr, and do not turn --split off");
            }
        } else {
            settings.get(TraceSettings.FILL);
        }
        for (Setting<?> setting :
                List.of(ReplaySettings.INTERVAL, ReplaySettings.LABEL, ReplaySettings.VERIFY, ReplaySettings.SCALE)) {
            settings.find(setting);
        }
        long warmup = settings.get(ReplaySettings.WARMUP).requests();
        if (options.limit() > 0 && warmup / options.repeat() >= options.limit()) {
            throw new SettingException("--warmup " + warmup + " leaves none of the requests of --limit; lower it");
        }
    }

    private static long fixedBytes(Rig rig) {
        Gauges ssd = rig.ssd().gauges();
        if (ssd == null) {
            return 0;
        }
        Geometry geometry = ssd.geometry();
        long mappedPages = ssd.hasFtl() ? geometry.rawBytes() / geometry.pageBytes() : 0;
        return (long) geometry.blocks() * BYTES_PER_BLOCK + mappedPages * BYTES_PER_MAPPED_PAGE;
    }

    private static long capacityBytes(Rig rig) {
        Gauges ssd = rig.ssd().gauges();
        return Math.max(
                        usedSize(rig.settings(), CacheSettings.DRAM),
                        usedSize(rig.settings(), CacheSettings.DRAM_BUDGET))
                + (ssd == null ? 0 : ssd.geometry().rawBytes());
    }

    private static long usedSize(RunSettings settings, Setting<Long> setting) {
        String value = settings.used().getOrDefault(setting.name(), "");
        return value.isEmpty() ? 0 : setting.parse(value);
    }

    private Rig build(RunSettings settings, Map<String, String> typed, Consumer<String> notices) {
        var rig = new Rig(settings, catalog.extensions(), Platform.dryRun(notices));
        try {
            rig.buildCache();
        } catch (SettingException | UncheckedIOException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new IllegalStateException("the cache of " + typed + " cannot be built: " + e, e);
        }
        if (rig.ssd().face() != null) {
            settings.find(WriteBudget.SETTING);
        }
        return rig;
    }

    /** The settings at this scale, or a refusal that names the next larger scale that works. */
    private static Map<String, String> scaled(double scale, DoubleFunction<Map<String, String>> settingsAt) {
        String reason = null;
        for (double tried = scale; tried < 1; tried = roundedUp(1.2 * tried)) {
            Map<String, String> given;
            try {
                given = settingsAt.apply(tried);
            } catch (SettingException e) {
                reason = reason == null ? e.getMessage() : reason;
                continue;
            }
            if (reason == null) {
                return given;
            }
            throw tooSmall(scale, reason, "Use --scale " + Values.percent(tried));
        }
        throw tooSmall(scale, String.valueOf(reason), "Leave --scale out");
    }

    private static double roundedUp(double share) {
        return BigDecimal.valueOf(share)
                .round(new MathContext(2, RoundingMode.CEILING))
                .doubleValue();
    }

    private static SettingException tooSmall(double scale, String reason, String remedy) {
        return new SettingException(
                "--scale " + Values.percent(scale) + " is too small. At that scale, " + reason + ". " + remedy);
    }

    private static Map<String, String> withoutDevice(Map<String, String> given) {
        var rest = new LinkedHashMap<>(given);
        SsdSettings.OF_DEVICE.forEach(setting -> rest.remove(setting.name()));
        return rest;
    }

    private static void checkPaths(List<RunSpec> runs) {
        var kinds = new HashMap<String, String>();
        for (RunSpec run : runs) {
            String path = run.value(SsdSettings.DEVICE_PATH.name());
            String kind = run.value(SsdSettings.DEVICE.name());
            if (!path.isEmpty() && !kinds.computeIfAbsent(path, key -> kind).equals(kind)) {
                throw new SettingException("--device-path " + path + " cannot be both a file, for --device file, and a"
                        + " folder, for rocksdb; leave it out for temporary ones, or replay them apart");
            }
        }
    }

    /** The given settings in which the runs differ. */
    private static List<String> axes(List<RunSpec> runs) {
        var candidates = new LinkedHashSet<>(List.of(Plan.TRACE));
        runs.forEach(run -> candidates.addAll(run.typed().keySet()));
        var axes = new ArrayList<String>();
        for (String name : candidates) {
            var values = new HashSet<String>();
            for (RunSpec run : runs) {
                // A setting that was left out is part of the comparison; one that is merely unused is not.
                if (name.equals(Plan.TRACE) || run.used().containsKey(name)) {
                    // One share is one value, whatever it comes to on each trace or with each seed.
                    String shown = Plan.shown(run, name);
                    values.add(name.equals(Plan.TRACE) || Shares.isShareOfTrace(name, shown) ? shown : run.value(name));
                }
            }
            if (values.size() > 1) {
                axes.add(name);
            }
        }
        return axes;
    }
}
