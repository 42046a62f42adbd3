package flashbed.bench.internal;

import com.fasterxml.jackson.databind.JsonNode;
import flashbed.cache.policy.GcPolicy;
import flashbed.settings.Extension;
import flashbed.settings.internal.Extensions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.StreamSupport;

/** What each policy costs to simulate, and what it achieves. */
final class Policies {
    private static final List<String> GEOMETRIES = List.of("--flash 256MiB", "--flash 1GiB --block-size 4KiB");

    private Policies() {}

    private static List<String> gcNames() {
        return Extensions.builtIn().all(GcPolicy.class).stream()
                .map(Extension::name)
                .toList();
    }

    static void speed(Lab lab) throws IOException, InterruptedException {
        var variants =
                new ArrayList<>(gcNames().stream().map(name -> "--gc " + name).toList());
        variants.addAll(List.of("--ops queueing", "--admission reject-first", "--ssd ftl"));
        var columns = new ArrayList<List<Timing>>();
        for (String geometry : GEOMETRIES) {
            var commands = new ArrayList<List<String>>();
            for (String variant : variants) {
                commands.add(Lab.flashbed("replay", lab.trace(), geometry, variant));
            }
            columns.add(lab.sideBySide(commands));
        }
        Lab.heading("Run", "1,024 blocks, seconds", "Of adaptive", "262,144 blocks, seconds", "Of adaptive");
        for (int i = 0; i < variants.size(); i++) {
            var cells = new ArrayList<Object>(List.of("`" + variants.get(i) + "`"));
            for (List<Timing> column : columns) {
                cells.add(Lab.fixed(2, column.get(i).median()));
                cells.add(Lab.fixed(
                        2,
                        column.get(i).median()
                                / column.get(variants.indexOf("--gc adaptive")).median()));
            }
            Lab.row(cells.toArray());
        }
    }

    /** Each group is timed against its first, which is the most like the others. */
    static void designs(Lab lab) throws IOException, InterruptedException {
        Lab.heading("Run", "Seconds", "Multiple of", "Multiple");
        for (List<String> group : List.of(
                List.of("--cache slab", "--cache winnow", "--ssd zns"),
                List.of("--ssd ftl", "--ssd fdp"),
                List.of("--cache kangaroo", "--cache fairywren", "--cache nemo"))) {
            var commands = new ArrayList<List<String>>();
            for (String variant : group) {
                commands.add(Lab.flashbed("replay", lab.trace(), GEOMETRIES.get(0), variant));
            }
            List<Timing> timings = lab.sideBySide(commands);
            for (int i = 1; i < group.size(); i++) {
                Lab.row(
                        "`" + group.get(i) + "`",
                        timings.get(i).summary(),
                        "`" + group.get(0) + "`",
                        Lab.fixed(2, timings.get(i).median() / timings.get(0).median()));
            }
        }
    }

    static void withAdmission(Lab lab) throws IOException, InterruptedException {
        List<String> admissions = List.of("all", "random", "reject-first", "budget");
        JsonNode rows = lab.once(Lab.flashbed(
                        "replay",
                        lab.trace(),
                        "--flash 256MiB --write-budget 300KB/s --output json --gc",
                        String.join(",", gcNames()),
                        "--admission",
                        String.join(",", admissions)))
                .rows();
        var heading = new ArrayList<>(List.of("Miss ratio / NAND MB"));
        heading.addAll(admissions);
        Lab.heading(heading.toArray(String[]::new));
        for (String gc : gcNames()) {
            var cells = new ArrayList<Object>(List.of("`" + gc + "`"));
            StreamSupport.stream(rows.spliterator(), false)
                    .filter(row -> row.get("gc").asText().equals(gc))
                    .forEach(row -> cells.add(Lab.fixed(4, row.get("miss_ratio").asDouble()) + " / "
                            + Lab.fixed(0, row.get("nand_write_bytes").asDouble() / 1e6)));
            Lab.row(cells.toArray());
        }
    }
}
