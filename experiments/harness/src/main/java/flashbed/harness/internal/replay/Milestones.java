package flashbed.harness.internal.replay;

import java.util.ArrayList;
import java.util.List;

/** A few snapshots, evenly spaced by requests, from which the last quarter of a run is found once its length is known. */
final class Milestones {
    private static final int MOST = 64;

    private final List<Snapshot> kept = new ArrayList<>();
    private final long firstRequest;
    private long spacing = 64;

    /** @param start where counting begins */
    Milestones(Snapshot start) {
        this.firstRequest = start.tally().requests();
        kept.add(start);
    }

    /** After how many requests the next is due. */
    long dueRequests() {
        return firstRequest + kept.size() * spacing;
    }

    void add(Snapshot snapshot) {
        kept.add(snapshot);
        if (kept.size() > MOST) {
            for (int i = 1; i < kept.size(); i++) {
                kept.remove(i);
            }
            spacing *= 2;
        }
    }

    Snapshot startOfLastQuarter(Snapshot end) {
        double requests = (double) (end.tally().requests() - firstRequest);
        return kept.get((int) Math.min(kept.size() - 1, Math.round(0.75 * requests / (double) spacing)));
    }
}
