package flashbed.trace.internal;

import flashbed.trace.RequestSink;
import flashbed.trace.TextFormat;
import flashbed.trace.TraceFormat;
import flashbed.trace.internal.read.BadRows;
import flashbed.trace.internal.read.Detection;
import flashbed.trace.internal.read.Feed;
import flashbed.trace.internal.read.Input;
import flashbed.trace.internal.read.Preview;
import flashbed.trace.internal.read.Trial;
import flashbed.trace.internal.workload.Generator;
import flashbed.trace.internal.workload.Workload;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One argument of a trace, once its content is known: a file in some format, or a workload. */
sealed interface Part {
    String name();

    TraceTraits traits();

    Glimpse glimpse(long seed);

    /** Its length in the unit of {@link Feed#position()}, or 0 if that is unknown. */
    long length();

    /** Whether its requests were recorded with times, as against coming at a rate. */
    boolean hasTimestamps();

    Feed open(TraceOptions options, long seed, boolean hash, BadRows badRows, RequestSink out);

    record Stored(Input input, Detection detection) implements Part {
        @Override
        public String name() {
            return input.name();
        }

        @Override
        public TraceTraits traits() {
            Trial trial = detection.trial();
            TraceFormat format = trial.format();
            boolean csv = format.name().equals(Detection.CSV);
            Set<String> dialect = new HashSet<>(List.of(Dialect.OP_CODES, Dialect.TIME_UNIT));
            dialect.removeIf(setting -> !trial.asksFor(setting));
            if (csv) {
                dialect.add(Dialect.COLUMNS);
            }
            if (format instanceof TextFormat) {
                dialect.add(Dialect.DELIMITER);
            }
            return new TraceTraits(
                    format.name(),
                    trial.preview().block(),
                    trial.preview().hasSizes(),
                    dialect,
                    false,
                    format.settings());
        }

        @Override
        public Glimpse glimpse(long seed) {
            return new Glimpse(
                    name(), detection.keyColumns(), detection.trial().preview().shown());
        }

        @Override
        public long length() {
            return input.storedBytes();
        }

        @Override
        public boolean hasTimestamps() {
            return detection.trial().preview().hasTimes();
        }

        @Override
        public Feed open(TraceOptions options, long seed, boolean hash, BadRows badRows, RequestSink out) {
            return detection.open(hash, badRows, out);
        }
    }

    record Generated(String name, Workload workload) implements Part {
        @Override
        public TraceTraits traits() {
            return new TraceTraits("synthetic", workload.block(), true, Set.of(), true, List.of());
        }

        @Override
        public Glimpse glimpse(long seed) {
            Preview preview = new Preview();
            new Generator(workload, seed, false).advance(preview);
            return new Glimpse(name, null, preview.shown());
        }

        @Override
        public long length() {
            return workload.requests();
        }

        @Override
        public boolean hasTimestamps() {
            return false;
        }

        @Override
        public Feed open(TraceOptions options, long seed, boolean hash, BadRows badRows, RequestSink out) {
            return new Generator(
                    workload,
                    seed,
                    options.fills() == TraceOptions.Fills.KEY_TTL
                            || options.fills() == TraceOptions.Fills.KEY_TTL_LATER);
        }
    }
}
