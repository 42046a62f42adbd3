package flashbed.trace.internal;

import flashbed.trace.RequestSink;
import flashbed.trace.TraceFormat;
import flashbed.trace.internal.read.BadRows;
import flashbed.trace.internal.read.Detection;
import flashbed.trace.internal.read.Feed;
import flashbed.trace.internal.read.Input;
import flashbed.trace.internal.read.Trial;
import flashbed.trace.internal.workload.Generator;
import flashbed.trace.internal.workload.Workload;
import java.util.List;

/** One argument of a trace, once its content is known: a file in some format, or a workload. */
sealed interface Part {
    String name();

    TraceTraits traits();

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
            return new TraceTraits(format.name(), trial.block(), trial.hasSizes(), csv, false, format.settings());
        }

        @Override
        public long length() {
            return input.storedBytes();
        }

        @Override
        public boolean hasTimestamps() {
            return detection.trial().hasTimes();
        }

        @Override
        public Feed open(TraceOptions options, long seed, boolean hash, BadRows badRows, RequestSink out) {
            return detection.open(hash, badRows, out);
        }
    }

    record Generated(String name, Workload workload) implements Part {
        @Override
        public TraceTraits traits() {
            return new TraceTraits("synthetic", workload.block(), true, false, true, List.of());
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
            return new Generator(workload, seed, options.fills() == TraceOptions.Fills.KEY_TTL);
        }
    }
}
