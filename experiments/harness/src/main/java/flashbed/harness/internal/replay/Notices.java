package flashbed.harness.internal.replay;

import flashbed.cache.internal.rig.Amplification;
import flashbed.cache.spi.Metric;
import flashbed.common.internal.Budgets;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.results.Row;
import flashbed.settings.internal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Says where a result, though correct, would mislead someone who read only its headline figures. */
final class Notices {
    /** Fewer blocks than this are too few to give a write amplification. */
    private static final int TELLING_BLOCKS = 8;

    private static final int TELLING_LOOKUPS = 1000;
    private static final int TELLING_OBJECTS = 1000;
    private static final int TELLING_SLAB_OBJECTS = 32;
    private static final long TELLING_FLASH_BYTES = 16 << 20;

    /** No GC, and the policies that take no account of a slab's garbage. */
    private static final List<String> BLIND_GC = List.of("", "fifo", "quick", "lru");

    private final RunSpec spec;
    private final Row row;
    private final List<String> found = new ArrayList<>();

    private Notices(RunSpec spec, Row row) {
        this.spec = spec;
        this.row = row;
    }

    /** @param whole the run with its warm-up */
    static List<String> about(RunSpec spec, Row row, Span whole, Span lastQuarter) {
        var notices = new Notices(spec, row);
        if (notices.checkGcRan(whole)) {
            notices.checkSettled(lastQuarter);
        }
        notices.found.addAll(new Waste(spec, row).notices());
        notices.checkLosses(whole.upscale);
        notices.checkTime();
        notices.checkFlash();
        return notices.found;
    }

    private boolean checkGcRan(Span whole) {
        boolean erased = whole.get(Metric.ERASES) != 0;
        double reclaimed = whole.get(Metric.RECLAIMED_SLABS);
        // Playing it again writes nothing more if all that it reads is in the cache by then.
        boolean writesAgain = whole.tally.sets + whole.tally.deletes > 0
                || whole.get(Metric.NOT_ADMITTED) > 0
                || whole.get(Metric.GC_DROPPED_BYTES) > 0
                || whole.get(Metric.OBJECTS) < 0.9 * (double) (whole.tally.inserts - whole.tally.rejected);
        String remedy = "Lower --flash" + (writesAgain ? ", or add --repeat" : "");
        if (spec.value("precondition").equals("on") && !(reclaimed == 0)) {
            return true;
        }
        if (spec.value("cache").equals("none") && whole.tally.sets == 0) {
            return false;
        }
        if (!erased && !(reclaimed > 0)) {
            found.add("GC never ran, because the trace did not fill the flash: write amplification and wear are those"
                    + " of an empty device. " + remedy + preconditionRemedy());
        } else if (!erased && hasFtl()) {
            found.add("the FTL's GC never ran, so device_wa is that of an empty device. " + remedy
                    + preconditionRemedy());
        } else if (reclaimed == 0) {
            found.add("the cache's GC never ran, so its policy made no difference. " + remedy);
        } else {
            return true;
        }
        return false;
    }

    private boolean hasFtl() {
        return !spec.value("ftl-spare").isEmpty();
    }

    private String preconditionRemedy() {
        return spec.value("precondition").equals("off") ? "; --precondition on starts with a used SSD" : "";
    }

    private void checkSettled(Span lastQuarter) {
        if (!(lastQuarter.get(Metric.NAND_WRITE_BYTES) >= TELLING_BLOCKS * row.value("block_size"))) {
            return;
        }
        for (Amplification ratio : List.of(Amplification.DEVICE_WA, Amplification.APP_WA, Amplification.TOTAL_WA)) {
            double late = lastQuarter.get(ratio.written) / lastQuarter.get(ratio.asked);
            double all = row.value(ratio.column());
            if (Double.isFinite(late) && Math.abs(late / all - 1) > 0.1) {
                found.add(String.format(
                                Locale.ROOT,
                                "the run has not settled: %s is %.2f over all of it, but %.2f in its last quarter.",
                                ratio.column(),
                                all,
                                late)
                        + " Replay more, and raise --warmup" + preconditionRemedy());
                return;
            }
        }
    }

    private void checkLosses(Upscale upscale) {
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
        if (Budgets.isOverDramBudget(row.value("dram_bytes"), row.value("dram_budget"))) {
            found.add("the design needs " + Values.size((long) row.value("dram_bytes"))
                    + " of DRAM, which is over --dram-budget, so it is not a fair comparison");
        }
        double falsePositives = row.value("bloom_false_positive_ratio");
        if (falsePositives > 0.2
                && row.value("bloom_false_positives") >= TELLING_LOOKUPS
                && !spec.value("bloom-bytes").equals("0")) {
            found.add("the Bloom filters gave " + Values.percent(falsePositives) + " false positives, and each cost a"
                    + " flash read. Raise --bloom-bytes: about 5 bits for each object of a set give 10%");
        }
        double unread = 1 - row.value("flash_reads") / row.value("gets");
        if (spec.value("cache").equals("none") && !spec.value("precondition").equals("on") && unread > 0.01) {
            found.add(Values.percent(unread) + " of the reads were of pages that the trace never wrote, and took no"
                    + " time. --precondition on reads them from flash");
        }
        double sampled = row.value("objects") / upscale.bytes();
        if (upscale.isScaled() && sampled < TELLING_OBJECTS) {
            found.add("the scaled cache held only " + Math.round(sampled) + " objects, so the estimate is rough."
                    + " Raise --scale");
        } else if (upscale.isScaled() && row.value("raw_bytes") / upscale.flash() < TELLING_FLASH_BYTES) {
            found.add("the scaled flash is under " + Values.size(TELLING_FLASH_BYTES) + ", where the miss ratio may be"
                    + " off by over 0.01 and NAND writes by over 10%. Raise --scale");
        } else if (upscale.slabs() < upscale.flash() && copiesFromSmallSlabs(upscale)) {
            found.add("the scaled slabs hold under " + TELLING_SLAB_OBJECTS
                    + " objects, so GC finds more of them half dead"
                    + " than at full size, and NAND writes may be off by over 10%. Raise --scale");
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

    private boolean copiesFromSmallSlabs(Upscale upscale) {
        if (BLIND_GC.contains(spec.value("gc"))) {
            return false;
        }
        double fullBytes =
                Double.parseDouble(spec.value(spec.value("slab-size").isEmpty() ? "block-size" : "slab-size"));
        double objects =
                fullBytes * upscale.slabs() / upscale.flash() * row.value("inserts") / row.value("inserted_bytes");
        return objects < TELLING_SLAB_OBJECTS && row.value("gc_copied_bytes") > row.value("host_write_bytes") / 10;
    }

    private void checkTime() {
        double delayed = row.value("delayed_requests") / row.value("requests");
        if (delayed > 0.01) {
            found.add(
                    "the device could not keep up: " + Values.percent(delayed) + " of the requests were delayed behind"
                            + " a stall, so their latencies are mostly time spent in the backlog. " + speedRemedy());
        }
        if (row.value("sample") < 1 && row.value("rate") > 0) {
            found.add("--rate is the rate of the sampled requests, so each key's rate is "
                    + Values.percent(1 / row.value("sample")) + " of what that --rate gives it without --sample,"
                    + " which changes expiry and wear. --scale scales rates and sizes together");
        }
        double spent = row.value("nand_bytes_per_second") / row.value("budget_bytes_per_second");
        // The admission policy aims at the budget. For winnow it is a cap, which need not be reached.
        boolean aimed = spec.value("admission").equals("budget");
        boolean capped = !spec.value("write-price").isEmpty();
        if (Math.abs(spent - 1) > Budgets.WRITE_TOLERANCE && (aimed || (capped && spent > 1))) {
            found.add("NAND writes came to " + Values.percent(spent) + " of --write-budget: "
                    + (spent < 1
                            ? "the trace did not offer enough to write, or ended in a lull"
                            : "the run was too short to steer, or spent what its warm-up had saved"));
        }
    }

    private String speedRemedy() {
        boolean writerFlushes = spec.value("cache").equals("fatcache")
                || spec.value("background-flush").equals("off");
        if (!writerFlushes) {
            return "Lower --rate, or raise --channels or --luns";
        }
        return "The writer waits for each flush"
                + (spec.value("ssd").equals("open-channel") ? ", which on an open-channel SSD uses one LUN" : "")
                + "; lower --rate";
    }

    private void checkFlash() {
        if (spec.value("flash").isEmpty()) {
            return;
        }
        double raw = row.value("raw_bytes");
        if (raw < 0.99 * row.value("flash")) {
            found.add("--flash was rounded down to whole blocks on every LUN, which leaves "
                    + Values.percent(raw / row.value("flash"))
                    + " of it; raw_bytes has the size. A smaller --block-size loses less");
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
