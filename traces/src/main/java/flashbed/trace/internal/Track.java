package flashbed.trace.internal;

import flashbed.common.internal.Words;
import flashbed.trace.RequestSink;
import flashbed.trace.internal.read.Bits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Inputs that play one after another. */
final class Track implements Timeline {
    private final Reading reading;
    private final TimeSpreader spreader;
    private final boolean keepsTimes;
    private final boolean timed;
    private final @Nullable Poisson poisson;

    /** {@code lap} counts the repeats, each of which has arrivals of its own. */
    Track(List<Part> parts, TraceOptions options, boolean hash, int tenant, int lap) {
        reading = new Reading(parts, options, hash, options.seed() + tenant * Bits.GOLDEN);
        keepsTimes = options.rate() == 0;
        timed = parts.stream().anyMatch(Part::hasTimestamps);
        boolean random = keepsTimes && options.arrivals() == TraceOptions.Arrivals.POISSON;
        poisson = random ? new Poisson(options.seed(), (long) tenant << 32 | lap) : null;
        spreader = new TimeSpreader(reading, TimeSpreader.LOOK_AHEAD, timed ? poisson : null);
    }

    @Override
    public boolean next(RequestBatch batch) {
        boolean more = spreader.next(batch);
        if (more && poisson != null && !timed) {
            poisson.scatter(batch);
        }
        return more;
    }

    /** After the first batch: the first request's time on the trace's own clock, or 0 if it has none. */
    long startNs() {
        return reading.queue.clock.startNs();
    }

    @Override
    public long tickNs() {
        return spreader.tickNs();
    }

    @Override
    public double progress() {
        return reading.progress();
    }

    @Override
    public List<String> notices() {
        List<String> notices = reading.notices();
        if (keepsTimes && spreader.overflowed()) {
            notices.add("Over " + Words.count(TimeSpreader.LOOK_AHEAD, "request")
                    + " share one timestamp, so their spacing is a guess; --rate gives them an even one.");
        }
        if (keepsTimes && reading.queue.hasUntimedTtls()) {
            notices.add("The trace has TTLs but no times, so objects expire on an invented clock of 10,000 requests a"
                    + " second; give the real rate with --rate.");
        }
        if (poisson != null && timed && tickNs() < RequestSink.SECOND_NS) {
            notices.add("The trace has fine times of its own, so --arrivals poisson moves a request only within its"
                    + " tick; add --rate to replace them.");
        }
        return notices;
    }

    @Override
    public long skippedRows() {
        return reading.badRows.count();
    }

    @Override
    public void close() {
        reading.close();
    }
}
