package flashbed.harness.internal.replay;

import flashbed.cache.internal.rig.Rig;
import flashbed.cache.internal.rig.WriteBudget;
import flashbed.cache.spi.Metric;
import flashbed.device.internal.stack.Gauges;
import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.ReplaySettings;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.plan.Shares;
import flashbed.harness.internal.results.Row;
import flashbed.settings.Setting;

/** Works out a run's row of {@code results.csv}. */
record ResultRow(RunSpec spec, Rig rig, Span span) {
    private static final double SECONDS_PER_DAY = 86_400;
    private static final double DAYS_PER_YEAR = 365.25;

    Row build(Catalog catalog, Player player, WearSpread wear, long skippedRows, long wallNs) {
        Row row = new Row().text("run", spec.id()).text("trace", spec.traceName());
        for (Setting<?> setting : catalog.all()) {
            row.text(Catalog.column(setting.name()), spec.value(setting.name()));
        }
        for (Setting<?> size : Shares.OF_BYTES) {
            row.number(Catalog.column(size.name()) + "_share", Shares.asGiven(spec, size));
        }
        span.addCounts(row);
        wear.addTo(row);
        addFlash(row, wear.blocks());
        player.latencies.addTo(row);
        double ofBlocks = player instanceof BlockPlayer && !span.upscale.isScaled() ? 1 : Double.NaN;
        row.count("block_reads", ofBlocks * (double) span.tally.blockReads)
                .count("block_writes", ofBlocks * (double) span.tally.blockWrites)
                .number("virtual_seconds", span.seconds())
                .number("requests_per_second", (double) span.tally.requests() / span.seconds());
        span.add(row, Metric.OBJECTS, Metric.DRAM_BYTES, Metric.RETIRED_BLOCKS);
        boolean verified = spec.settings().get(ReplaySettings.VERIFY);
        row.number("dram_bits_per_object", 8 * span.get(Metric.DRAM_BYTES) / span.get(Metric.OBJECTS))
                .count("skipped_rows", skippedRows)
                // A wrong value in the warm-up is as wrong as any other.
                .count("wrong_values", verified ? (double) player.tally.wrongValues : Double.NaN)
                .number("wall_seconds", Math.round((double) wallNs / 1e6) / 1e3);
        span.addOwnColumns(row);
        return row;
    }

    private void addFlash(Row row, int goodBlocks) {
        Gauges ssd = rig.ssd().gauges();
        double raw = ssd == null ? Double.NaN : up(ssd.geometry().rawBytes());
        double good =
                ssd == null ? Double.NaN : up((long) goodBlocks * ssd.geometry().blockBytes());
        double usable = ssd == null || Double.isNaN(ssd.usableBytes()) ? good : up((long) ssd.usableBytes());
        double bytesPerSecond = span.get(Metric.NAND_WRITE_BYTES) / span.seconds();
        double endurance = ssd == null ? Double.NaN : good * ssd.ratedCycles();
        String given = spec.value(WriteBudget.SETTING.name());
        WriteBudget budget = given.isEmpty() ? null : WriteBudget.SETTING.parse(given);
        row.number("dwpd", bytesPerSecond * SECONDS_PER_DAY / raw)
                .number("lifetime_years", endurance / bytesPerSecond / SECONDS_PER_DAY / DAYS_PER_YEAR)
                .number("nand_bytes_per_second", bytesPerSecond)
                .number(
                        "budget_bytes_per_second",
                        budget == null || ssd == null ? Double.NaN : budget.bytesPerSecond((long) raw))
                .count("raw_bytes", raw)
                .count("usable_bytes", usable)
                .count("spare_bytes", good - usable)
                .count("ftl_reserve_bytes", ssd == null ? Double.NaN : up(ssd.ftlReserveBytes()))
                .count("ftl_map_bytes", ssd == null ? Double.NaN : up(ssd.ftlMapBytes()));
    }

    private double up(long amount) {
        return Math.rint(span.upscale.flash() * (double) amount);
    }
}
