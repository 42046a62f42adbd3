package flashbed.harness.internal.plan;

import flashbed.cache.internal.none.NoCacheDesign;
import flashbed.cache.internal.rig.CacheSettings;
import flashbed.cache.internal.rig.Platform;
import flashbed.cache.internal.rig.Rig;
import flashbed.cache.internal.rig.WriteBudget;
import flashbed.device.Geometry;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.nand.OpenChannelSsd;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import flashbed.settings.internal.Values;
import flashbed.trace.internal.TraceOptions;
import flashbed.trace.internal.TraceSource;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * Checks a whole comparison before anything runs. It builds each run's cache on a device that keeps nothing, which
 * shows both whether the settings work and which of them the run uses.
 */
public final class Planner {
    private static final int MOST_RUNS = 100_000;
    /** The settings that decide which others are used, the least far-reaching first. */
    private static final List<String> SELECTORS =
            List.of("ssd", "admission", "ops", "gc", "placement", "dram-policy", "ftl-gc", "device", "cache");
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
        checkAllUsed(grids, distinct);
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
        var given = new LinkedHashMap<>(typed);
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
        Map<String, String> given = resolved(trace, typed, notices);
        double scale = new RunSettings(given).get(ReplaySettings.SCALE);
        var full = new LinkedHashMap<>(given);
        if (scale < 1) {
            // Only the scaled system needs a device.
            SsdSettings.OF_DEVICE.forEach(setting -> full.remove(setting.name()));
        }
        var settings = new RunSettings(full);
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
            given = new Scale(scale, given, used, traces.sizes(trace, options)).settings(rig.ssd());
            Scale.warnOfUnscaled(typed, used, catalog, notices);
            rig = buildScaled(given, typed, notices);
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
        OpenChannelSsd nand = rig.ssd().nand();
        if (nand == null) {
            return 0;
        }
        Geometry geometry = nand.geometry();
        long mappedPages = rig.ssd().ftl() == null ? 0 : geometry.rawBytes() / geometry.pageBytes();
        return (long) geometry.blocks() * BYTES_PER_BLOCK + mappedPages * BYTES_PER_MAPPED_PAGE;
    }

    private static long capacityBytes(Rig rig) {
        OpenChannelSsd nand = rig.ssd().nand();
        return Math.max(
                        usedSize(rig.settings(), CacheSettings.DRAM),
                        usedSize(rig.settings(), CacheSettings.DRAM_BUDGET))
                + (nand == null ? 0 : nand.geometry().rawBytes());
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
        if (rig.ssd().nand() != null) {
            settings.find(WriteBudget.SETTING);
        }
        return rig;
    }

    private Rig buildScaled(Map<String, String> given, Map<String, String> typed, Consumer<String> notices) {
        try {
            return build(new RunSettings(given), typed, notices);
        } catch (SettingException e) {
            throw new SettingException("--scale " + typed.get(ReplaySettings.SCALE.name()) + " makes a system that"
                    + " cannot work; if it is too small, raise --scale. Scaled down, " + e.getMessage());
        }
    }

    private void checkAllUsed(List<Grid> grids, List<RunSpec> runs) {
        Set<String> used = new HashSet<>();
        runs.forEach(run -> used.addAll(run.used().keySet()));
        for (Grid grid : grids) {
            grid.values().forEach((name, values) -> {
                if (used.contains(name)) {
                    return;
                }
                if (name.equals(RunSettings.SEED.name()) && values.size() == 1) {
                    notices.accept("nothing in these runs is random, so --seed changes nothing");
                    return;
                }
                throw new SettingException("--" + name + " is used by none of these runs (" + summary(runs.get(0))
                        + "); " + remedyForUnused(name, grid));
            });
        }
    }

    /** Finds, by trying each, the choices with which a run would use the setting. */
    private String remedyForUnused(String name, Grid grid) {
        Map<String, String> typed = grid.points().get(0);
        var selectors = new ArrayList<>(SELECTORS);
        selectors.sort(Comparator.comparing(typed::containsKey));
        for (String selector : selectors) {
            List<String> working = catalog.choices(selector).stream()
                    .filter(choice -> uses(grid.trace(), typed, selector, choice, name))
                    .toList();
            if (!working.isEmpty()) {
                return (typed.containsKey(selector) ? "use --" : "add --") + selector + " "
                        + String.join(" or ", working) + ", or leave it out";
            }
        }
        return "leave it out. What it does: " + catalog.named(name).help();
    }

    private boolean uses(List<String> trace, Map<String, String> typed, String selector, String choice, String name) {
        var tried = new LinkedHashMap<>(typed);
        tried.put(selector, choice);
        try {
            return check(trace, tried, notice -> {}).used().containsKey(name);
        } catch (RuntimeException e) {
            return false;
        }
    }

    private static String summary(RunSpec run) {
        var parts = new ArrayList<String>();
        for (String name : List.of("format", "cache", "gc", "ops", "admission", "ssd", "device")) {
            if (!run.value(name).isEmpty()) {
                parts.add("--" + name + " " + run.value(name));
            }
        }
        return "the first has " + String.join(" ", parts);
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
