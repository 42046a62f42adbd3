package flashbed.harness.internal.offline;

import flashbed.cache.internal.rig.WriteBudget;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Readings;
import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.results.Row;
import flashbed.trace.internal.RequestBatch;
import java.util.HashSet;
import java.util.Set;

/**
 * The most hits that any cache could have: PFOO-L (Berger, Beckmann and Harchol-Balter, SIGMETRICS 2018), with writes
 * as a further resource. As a cache it keeps nothing; it notes the requests, and works out its hits at the end.
 */
public final class Bound implements Offline {
    private static final Set<String> MEASURED = Set.of(
            "run",
            "trace",
            "flash_share",
            "dram_share",
            "requests",
            "gets",
            "sets",
            "deletes",
            "hits",
            "misses",
            "hit_ratio",
            "miss_ratio",
            "virtual_seconds",
            "requests_per_second",
            "skipped_rows",
            "wall_seconds");

    private final double flashBytes;
    private final double dramBytes;
    private final double writeBytesPerSecond;
    private final IntervalFinder finder;

    /** @param writeBytesPerSecond NaN for no limit */
    Bound(long flashBytes, long dramBytes, double writeBytesPerSecond, boolean fills) {
        this.flashBytes = (double) flashBytes;
        this.dramBytes = (double) dramBytes;
        this.writeBytesPerSecond = writeBytesPerSecond;
        this.finder = new IntervalFinder(fills);
    }

    @Override
    public void arrives(RequestBatch batch, int index, boolean warmingUp) {
        finder.add(batch, index, warmingUp);
    }

    /** Once the trace has ended: the bound on the hits after the warm-up, which came {@code seconds} before that end. */
    public long mostHits(double seconds) {
        double hits = fractionalHits(seconds);
        // A whole number that was summed to a hair under itself must not lose a hit.
        return (long) (hits * (1 + 1e-10) + 1e-6);
    }

    double fractionalHits(double seconds) {
        double requests = finder.measuredRequests();
        // A warm-up may leave the flash full, which is as good as that many more writes.
        double writeBytes = writeBytesPerSecond * seconds + (finder.hadWarmup() ? flashBytes : 0);
        Amounts limits = Double.isNaN(writeBytes)
                ? new Amounts(0, (flashBytes + dramBytes) * requests, 0)
                : new Amounts(flashBytes * requests, dramBytes * requests, writeBytes);
        return Math.min(finder.hitsWithoutLimits(), PriceSearch.leastBound(finder.byKey(), limits));
    }

    /** A replay's row, with every cell emptied that a bound does not measure. */
    public static Row measuredPartOf(Row replayed, Catalog catalog) {
        var kept = new HashSet<>(MEASURED);
        catalog.all().forEach(setting -> kept.add(Catalog.column(setting.name())));
        var row = new Row();
        String budget = replayed.get(Catalog.column(WriteBudget.SETTING.name()));
        replayed.cells().forEach((column, cell) -> {
            if (column.equals("budget_bytes_per_second") && !budget.isEmpty()) {
                row.number(column, WriteBudget.SETTING.parse(budget).bytesPerSecond((long) replayed.value("flash")));
            } else {
                row.text(column, kept.contains(column) ? cell : "");
            }
        });
        return row;
    }

    @Override
    public boolean get(Item item) {
        return false;
    }

    @Override
    public boolean contains(Item item) {
        return false;
    }

    @Override
    public boolean put(Item item) {
        return true;
    }

    @Override
    public void delete(Item item) {}

    @Override
    public void report(Readings readings) {}
}
