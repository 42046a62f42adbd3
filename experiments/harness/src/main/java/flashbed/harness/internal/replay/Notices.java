package flashbed.harness.internal.replay;

import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.results.Row;
import flashbed.settings.internal.Values;
import java.util.ArrayList;
import java.util.List;

/** Says where a result, though correct, would mislead someone who read only its headline figures. */
final class Notices {
    private final RunSpec spec;
    private final Row row;
    private final List<String> found = new ArrayList<>();

    private Notices(RunSpec spec, Row row) {
        this.spec = spec;
        this.row = row;
    }

    static List<String> about(RunSpec spec, Row row) {
        var notices = new Notices(spec, row);
        notices.checkSteadyState();
        notices.checkLosses();
        notices.checkTime();
        notices.checkFlash();
        return notices.found;
    }

    private void checkSteadyState() {
        if (row.value("erases") == 0 && !(row.value("reclaimed_slabs") > 0)) {
            found.add("GC never ran, because the trace did not fill the flash: write amplification and wear are those"
                    + " of an empty device. Lower --flash, or add --repeat");
        } else if (row.value("erases") == 0 && spec.value("ssd").equals("ftl")) {
            found.add(
                    "the FTL's GC never ran, so device_wa is that of an empty device. Lower --flash, or add --repeat");
        } else if (row.value("reclaimed_slabs") == 0) {
            found.add("the cache's GC never ran, so its policy made no difference. Lower --flash, or add --repeat");
        }
    }

    private void checkLosses() {
        double rejected = row.value("rejected") / row.value("inserts");
        if (rejected > 0.01) {
            found.add(
                    Values.percent(rejected) + " of the objects were rejected, since they do not fit. " + roomRemedy());
        }
        double partial = row.value("partial_slabs") / row.value("flushed_slabs");
        // Worn-out flash takes no flush at all, which has a notice of its own.
        if (partial > 0.05 && Double.isFinite(partial)) {
            found.add(Values.percent(partial) + " of the slabs were flushed part full, because there are more size"
                    + " classes in use than memory slabs; that inflates write amplification. Raise --slab-memory");
        }
        double forced = row.value("forced_drops") / row.value("reclaimed_slabs");
        if (forced > 0.05) {
            found.add(
                    Values.percent(forced)
                            + " of the victims were dropped by the cache, not as the GC policy chose, because writers were left waiting or a copy had no memory slab. Raise --slab-memory or the low watermark");
        }
        if (row.value("index_dropped_slabs") > 0) {
            found.add("the index filled up and slabs were dropped for it, so DRAM, not the flash, limits the"
                    + " hit ratio");
        }
        if (row.value("dram_bytes") > row.value("dram_budget")) {
            found.add("the design needs " + Values.size((long) row.value("dram_bytes"))
                    + " of DRAM, which is over --dram-budget, so it is not a fair comparison");
        }
        if (row.value("damaged_reads") > 0) {
            found.add(row.get("damaged_reads") + " reads returned damaged bytes and count as misses; check the device");
        }
        if (spec.value("verify").equals("on")
                && (spec.value("device").isEmpty() || spec.value("device").equals("sim"))) {
            found.add("this run keeps no bytes, so --verify compared only presence, size and expiry; a flash cache on"
                    + " --device memory compares values too");
        }
    }

    private String roomRemedy() {
        return switch (spec.value("cache")) {
            case "soc", "kangaroo" -> "Raise --set-size, or use --cache hybrid";
            case "compact" -> "Raise --compact-key or --compact-value; objects with a TTL need --compact-expiry on";
            default -> {
                if (!spec.value("size-classes").isEmpty()) {
                    yield "Add a larger size to --size-classes";
                }
                if (spec.value("flash").isEmpty()) {
                    yield "Raise --dram";
                }
                yield "An object must fit one slab; raise "
                        + (spec.value("slab-size").isEmpty() ? "--block-size" : "--slab-size");
            }
        };
    }

    private void checkTime() {
        double stalled = row.value("stall_seconds") / row.value("virtual_seconds");
        if (stalled > 0.01) {
            found.add("the device could not keep up: requests waited for " + Values.percent(stalled) + " of the time,"
                    + " which slowed the trace down, so latency and rates are not those of its own pace. "
                    + speedRemedy());
        }
        double spent = row.value("nand_bytes_per_second") / row.value("budget_bytes_per_second");
        if (spec.value("admission").equals("budget") && Math.abs(spent - 1) > 0.05) {
            found.add("NAND writes came to " + Values.percent(spent) + " of --write-budget: "
                    + (spent < 1
                            ? "the trace did not offer enough to write, or ended in a lull"
                            : "the run was too short to steer, or spent what its warm-up had saved"));
        }
    }

    private String speedRemedy() {
        boolean writerFlushes = spec.value("cache").equals("fatcache")
                || spec.value("background-flush").equals("off");
        return writerFlushes
                ? "The writer waits for each flush, which on an open-channel SSD uses one LUN; lower --rate"
                : "Lower --rate, or raise --channels or --luns";
    }

    private void checkFlash() {
        if (spec.value("flash").isEmpty()) {
            return;
        }
        double raw = row.value("raw_bytes");
        if (raw < 0.99 * row.value("flash")) {
            found.add("--flash was rounded down to " + Values.size((long) raw) + ", whole blocks on every LUN");
        }
        double reserve = row.value("ftl_reserve_bytes");
        if (row.value("ftl_copied_bytes") > 0 && reserve > row.value("spare_bytes") / 3) {
            found.add("the FTL's reserve blocks take " + Values.percent(reserve / row.value("spare_bytes"))
                    + " of its spare, so device_wa is that of a drive with "
                    + Values.percent((row.value("spare_bytes") - reserve) / (raw - reserve))
                    + " spare. Lower --block-size, --channels or --luns");
        }
        long factoryBad = Values.shareOf((long) (raw / row.value("block_size")), row.value("bad_blocks"));
        long worn = (long) row.value("retired_blocks") - factoryBad;
        if (worn > 0) {
            found.add(worn + " blocks wore out, which shrank the cache. Raise --pe-cycles if that is not the subject");
        }
        if (row.value("failed_writes") > 0) {
            found.add(row.get("failed_writes") + " writes found no good flash left, and their objects were lost");
        }
    }
}
