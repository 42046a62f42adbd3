package flashbed.report.internal.data;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** How far each run is from the offline bound that saw the same requests with the same capacity. */
public final class Distances {
    public static final String MEANING = "\"Over bound\" is how many more misses a run has than the offline bound.";
    public static final String CAVEAT =
            "A run marked >= or ? has DRAM or writes that the bound was not given, so its own"
                    + " bound is lower; give all runs one --dram-budget.";

    private static final String MISSES = "misses";
    private static final String DRAM_BUDGET = "dram_budget";

    /**
     * @param excess the run's misses over the bound's, less 1; or its miss ratio, where the bound has no misses
     * @param exact whether the run had no more DRAM or writes than the bound was given
     */
    public record Distance(double excess, boolean inPoints, boolean exact) {
        @Override
        public String toString() {
            if (!exact && excess < 0) {
                return "?";
            }
            return (exact ? "" : ">= ")
                    + String.format(Locale.ROOT, inPoints ? "%+.1f points" : "%+.1f%%", 100 * excess);
        }
    }

    private final List<String> workload;
    private final Map<String, List<Row>> boundsByTrace;

    public Distances(Study study) {
        this.workload = study.header().settings().stream()
                .filter(name -> study.header().isOfWorkload(name) || name.equals(Header.SEED))
                .toList();
        this.boundsByTrace = Config.group(
                study.runs().stream().filter(run -> new Config(run).isBound()).toList(), run -> run.text(Header.TRACE));
    }

    /** The mean over its seeds; empty unless each has a bound. */
    public Optional<Distance> of(Config config) {
        double misses = 0;
        double fewest = 0;
        boolean exact = true;
        for (Row run : config.runs()) {
            Optional<Row> bound = boundOf(run);
            if (bound.isEmpty()) {
                return Optional.empty();
            }
            misses += run.number(MISSES);
            fewest += bound.get().number(MISSES);
            exact &= hadNoMore(run, bound.get());
        }
        double excess = fewest == 0 ? config.mean("miss_ratio") : misses / fewest - 1;
        return Double.isNaN(excess) ? Optional.empty() : Optional.of(new Distance(excess, fewest == 0, exact));
    }

    /** Of the bounds that fit the run, one that holds for it exactly, with the most settings in common. */
    public Optional<Row> boundOf(Row run) {
        if (new Config(run).isBound() || run.text(Header.CACHE).equals("none")) {
            return Optional.empty();
        }
        return boundsByTrace.getOrDefault(run.text(Header.TRACE), List.of()).stream()
                .filter(bound -> sawTheSameRequests(run, bound) && hasTheSameCapacity(run, bound))
                .max(Comparator.<Row>comparingLong(bound -> Stream.of(DRAM_BUDGET, "dram", Contest.BUDGET)
                                .filter(name -> run.text(name).equals(bound.text(name)))
                                .count())
                        .thenComparing(bound -> hadNoMore(run, bound)));
    }

    private boolean sawTheSameRequests(Row run, Row bound) {
        return run.text("gets").equals(bound.text("gets"))
                && workload.stream()
                        .allMatch(name -> run.text(name).isEmpty()
                                || bound.text(name).isEmpty()
                                || run.text(name).equals(bound.text(name)));
    }

    private static boolean hasTheSameCapacity(Row run, Row bound) {
        if (run.text(Header.FLASH).isEmpty()) {
            return bytes(run, "dram") == bytes(bound, Header.FLASH) + dram(bound)
                    && bound.text(Contest.BUDGET).isEmpty();
        }
        return run.text(Header.FLASH).equals(bound.text(Header.FLASH))
                && (run.text(DRAM_BUDGET).isEmpty() || dram(bound) <= bytes(run, DRAM_BUDGET));
    }

    private static boolean hadNoMore(Row run, Row bound) {
        return run.text(Header.FLASH).isEmpty()
                || (run.number("dram_bytes") <= dram(bound)
                        && (bound.text(Contest.ALLOWED).isEmpty()
                                || run.number("nand_write_bytes")
                                        <= bound.number(Contest.ALLOWED) * bound.number("virtual_seconds")));
    }

    private static double dram(Row bound) {
        return bytes(bound, bound.text(DRAM_BUDGET).isEmpty() ? "dram" : DRAM_BUDGET);
    }

    private static double bytes(Row row, String size) {
        return row.text(size).isEmpty() ? 0 : row.numberOrNaN(size);
    }
}
