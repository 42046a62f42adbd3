package flashbed.harness.internal.replay;

import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.results.Row;
import flashbed.settings.internal.Values;
import java.util.ArrayList;
import java.util.List;

/** The notices for a run whose slabs, slots or sets suit its objects so badly that they decide its result. */
record Waste(RunSpec spec, Row row) {
    private static final double MOST_REJECTED = 0.01;
    private static final double MOST_WASTED = 0.15;
    private static final double MOST_PARTIAL = 0.05;

    /** With fewer objects than this to a slab or set, it is the unit's size that leaves room unused. */
    private static final int FEW_OBJECTS = 8;

    List<String> notices() {
        var found = new ArrayList<String>();
        double objects = row.value("rejected") / row.value("inserts");
        double bytes = row.value("rejected_bytes") / row.value("inserted_bytes");
        if (objects > MOST_REJECTED || bytes > MOST_REJECTED) {
            found.add(Values.percent(objects) + " of the objects were rejected, with " + Values.percent(bytes)
                    + " of the bytes, since they do not fit. " + roomRemedy());
        }
        double partial = row.value("partial_slabs") / row.value("flushed_slabs");
        double wasted = wastedShare();
        // Worn-out flash takes no flush at all, which has a notice of its own.
        if (partial > MOST_PARTIAL && Double.isFinite(partial)) {
            found.add(Values.percent(partial) + " of the slabs were flushed part full, because there are more size"
                    + " classes in use than memory slabs; that inflates write amplification. "
                    + (uses("dram-budget")
                            ? "Lower " + slabFlag() + ", or raise --dram-budget"
                            : "Raise --slab-memory"));
        } else if (wasted > MOST_WASTED && !wasteRemedy().isEmpty()) {
            found.add(Values.percent(wasted) + " of the bytes written were wasted as unused room, which inflates write"
                    + " amplification. " + wasteRemedy());
        }
        return found;
    }

    private double meanBytes() {
        return (row.value("inserted_bytes") - row.value("rejected_bytes"))
                / (row.value("inserts") - row.value("rejected"));
    }

    /** Padding, less the items' headers, which no geometry would save. */
    private double wastedShare() {
        double written = row.value("host_write_bytes");
        double padding = row.value("padding_bytes");
        double headers = uses("item-header") ? (written - padding) / meanBytes() * row.value("item_header") : 0;
        return (padding - headers) / written;
    }

    /** Empty where the room is only unused because the sets have yet to fill, or an object is still being written. */
    private String wasteRemedy() {
        if (spansBlocks()) {
            return "";
        }
        if (spec.value("cache").equals("none")) {
            return "The trace's writes cover only parts of pages; lower --page-size or --split if the drive's is smaller";
        }
        if (uses("compact-value")) {
            return "Lower --compact-key or --compact-value";
        }
        if (uses("set-size") && !(row.value("log_write_bytes") > row.value("set_write_bytes"))) {
            return FEW_OBJECTS * meanBytes() > row.value("set_size") ? "Raise --set-size" : "";
        }
        String larger = uses("segment-size") ? "--segment-size" : slabFlag();
        double unit = row.value(larger.substring(2).replace('-', '_'));
        if (FEW_OBJECTS * meanBytes() <= unit && uses("size-classes")) {
            return "Give --size-classes nearer to the objects' sizes";
        }
        if (FEW_OBJECTS * meanBytes() <= unit && uses("growth-factor")) {
            return "Lower --growth-factor, or raise " + larger + " if some objects are nearly as large";
        }
        return "Raise " + larger;
    }

    private String roomRemedy() {
        if (spansBlocks()) {
            return "An object may take at most an eighth of the flash, and 256MiB; raise --flash";
        }
        if (uses("compact-value")) {
            return "Raise --compact-key or --compact-value; objects with a TTL need --compact-expiry on";
        }
        if (uses("set-size") && !uses("small-limit")) {
            return "Raise --set-size, or use --cache hybrid";
        }
        if (uses("size-classes")) {
            return "Add a larger size to --size-classes";
        }
        return uses("flash") ? "An object must fit one slab; raise " + slabFlag() : "Raise --dram";
    }

    private boolean spansBlocks() {
        return uses("write-price");
    }

    private String slabFlag() {
        return uses("slab-size") ? "--slab-size" : "--block-size";
    }

    private boolean uses(String setting) {
        return !spec.value(setting).isEmpty();
    }
}
