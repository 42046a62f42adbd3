package flashbed.harness.internal.plan;

import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Refuses a setting that no run uses, which would otherwise seem to have had no effect.
 *
 * @param planner plans one run from its trace and settings
 */
record UnusedSettings(Catalog catalog, BiFunction<List<String>, Map<String, String>, RunSpec> planner) {
    /** The settings that decide which others are used, the least far-reaching first. */
    private static final List<String> SELECTORS =
            List.of("ssd", "admission", "ops", "gc", "placement", "dram-policy", "ftl-gc", "device", "cache");

    void refuse(List<Grid> grids, List<RunSpec> runs, Consumer<String> notices) {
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
            return planner.apply(trace, tried).used().containsKey(name);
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
}
