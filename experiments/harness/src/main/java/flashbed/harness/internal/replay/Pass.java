package flashbed.harness.internal.replay;

import flashbed.cache.internal.none.BlockTarget;
import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.plan.Traces;
import flashbed.harness.internal.results.RunResult;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Values;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceOptions;
import flashbed.trace.internal.TraceSource;
import flashbed.trace.internal.TraceStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** One decoding of a trace, on the calling thread, feeding several runs on worker threads. */
final class Pass {
    private final List<RunSpec> specs;
    private final TraceOptions options;
    private final Catalog catalog;
    private final Traces traces;
    private final Listener listener;
    private final Recording recording;
    private final BatchRing ring;
    private final @Nullable Run[] runs;
    private final boolean[] reported;
    private volatile @Nullable Throwable listenerFailure;
    private final LongAdder played = new LongAdder();
    private volatile double decodedShare;
    private volatile long decoded;
    private volatile boolean ended;

    Pass(
            List<RunSpec> specs,
            TraceOptions options,
            Catalog catalog,
            Traces traces,
            Listener listener,
            Recording recording) {
        this.recording = recording;
        this.specs = specs;
        this.options = options;
        this.catalog = catalog;
        this.traces = traces;
        this.listener = listener;
        this.ring = new BatchRing(specs.size());
        this.runs = new Run[specs.size()];
        this.reported = new boolean[specs.size()];
    }

    List<RunSpec> specs() {
        return specs;
    }

    /** How much of the trace the runs have played, on average; NaN if unknown. */
    double share() {
        if (ended || decoded == 0) {
            return ended ? 1 : 0;
        }
        return decodedShare * Math.min(1, (double) played.sum() / (double) decoded / specs.size());
    }

    long requests() {
        return played.sum();
    }

    /** Tells the listener of every run exactly once. If the trace is bad, all fail with its error. */
    void execute(int workers, boolean checksums) throws InterruptedException {
        var threads = new ArrayList<Thread>();
        Throwable failure = null;
        try (TraceStream stream = traces.source(specs.get(0).trace()).open(options, checksums)) {
            for (int i = 0; i < workers; i++) {
                threads.add(Threads.start("flashbed-replay", () -> work(stream)));
            }
            decode(stream);
            Threads.join(threads);
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            failure = e;
        } finally {
            ring.abort();
            Threads.join(threads);
            for (int index = 0; index < runs.length; index++) {
                close(index);
            }
        }
        if (listenerFailure instanceof RuntimeException e) {
            throw e;
        }
        failure = failure == null ? listenerFailure : failure;
        for (int index = 0; index < runs.length && failure != null; index++) {
            if (!reported[index]) {
                listener.failed(specs.get(index), failure);
            }
        }
        ended = true;
    }

    private void decode(TraceStream stream) throws InterruptedException {
        for (RequestBatch batch = ring.awaitEmpty(); batch != null && stream.next(batch); batch = ring.awaitEmpty()) {
            long count = decoded + batch.count;
            ring.publish();
            decoded = count;
            decodedShare = stream.progress();
        }
        ring.end();
    }

    private void work(TraceStream stream) {
        try {
            for (BatchRing.Turn turn = ring.awaitTurn(); turn != null; turn = ring.awaitTurn()) {
                ring.endTurn(turn, take(turn, stream));
            }
        } catch (InterruptedException | RuntimeException | Error e) {
            listenerFailure = e;
            ring.abort();
        }
    }

    /** Whether the run wants more. */
    private boolean take(BatchRing.Turn turn, TraceStream stream) {
        int index = turn.run();
        RunResult result;
        try {
            result = advance(turn, stream);
            if (result == null) {
                return true;
            }
            close(index);
        } catch (RuntimeException | Error e) {
            Throwable cause = e instanceof BlockTarget.Overflow overflow ? tooManyPages(specs.get(index), overflow) : e;
            close(index);
            reported[index] = true;
            listener.failed(specs.get(index), cause);
            return false;
        }
        reported[index] = true;
        listener.finished(result);
        return false;
    }

    private @Nullable RunResult advance(BatchRing.Turn turn, TraceStream stream) {
        Run run = runs[turn.run()];
        if (run == null) {
            run = new Run(specs.get(turn.run()), catalog, recording);
            runs[turn.run()] = run;
            run.prepare(() -> traces.source(specs.get(0).trace()).open(options, false));
        }
        for (long number = turn.from(); number < turn.to(); number++) {
            run.play(ring.batch(number));
            played.add(ring.batch(number).count);
        }
        return turn.from() == turn.to() ? run.finish(stream) : null;
    }

    private void close(int index) {
        Run run = runs[index];
        runs[index] = null;
        if (run != null) {
            run.close();
        }
    }

    private SettingException tooManyPages(RunSpec spec, BlockTarget.Overflow overflow) {
        TraceSource source = traces.source(spec.trace());
        String problem = "--cache none: the trace touches more pages than fit the SSD's "
                + Values.size(overflow.usableBytes) + " of usable flash";
        if (source.readsOnce()) {
            return new SettingException(problem + "; raise --flash (trace info gives the unique bytes)");
        }
        long needed = traces.census(spec.trace(), options).keys() * overflow.bytesPerPage;
        long row = Long.parseLong(spec.value("block-size"))
                * Long.parseLong(spec.value("channels"))
                * Long.parseLong(spec.value("luns"));
        double usableShare =
                (1 - Double.parseDouble(spec.value("ftl-spare"))) * (1 - Double.parseDouble(spec.value("bad-blocks")));
        // Whole rows of blocks, also of the larger blocks that more flash has by default.
        long step = Math.max(row, Long.highestOneBit(needed) / 16);
        long flash = (long) Math.ceil((double) needed / usableShare / (double) step) * step;
        return new SettingException(
                problem + ". It needs " + Values.size(needed) + " usable, as with --flash " + Values.size(flash));
    }
}
