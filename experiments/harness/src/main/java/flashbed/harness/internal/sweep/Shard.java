package flashbed.harness.internal.sweep;

import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.settings.Setting;
import java.util.ArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of {@code count} parts of a study. Runs are dealt out in turn, so that the parts cost about the same.
 *
 * @param index from 1
 */
public record Shard(int index, int count) {
    public static final Shard WHOLE = new Shard(1, 1);
    public static final Setting<Shard> SETTING = Setting.of(
                    "shard", "Does only part I of N, for a job array.", "I/N", Shard::parse, Shard::toString)
            .whenAbsent("the whole study");

    private static Shard parse(String text) {
        Matcher parts = Pattern.compile("(\\d{1,9}) */ *(\\d{1,9})").matcher(text);
        if (parts.matches()) {
            var shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
            if (shard.index >= 1 && shard.index <= shard.count) {
                return shard;
            }
        }
        throw new IllegalArgumentException("I/N with I from 1 to N, such as 1/4");
    }

    /** This shard's runs. They were planned with all the others, so their defaults are the whole study's. */
    public Plan of(Plan study) {
        var runs = new ArrayList<RunSpec>();
        for (int i = index - 1; i < study.runs().size(); i += count) {
            runs.add(study.runs().get(i));
        }
        return new Plan(runs, study.axes());
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
