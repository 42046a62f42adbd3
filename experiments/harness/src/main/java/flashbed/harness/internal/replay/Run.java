package flashbed.harness.internal.replay;

import flashbed.cache.internal.none.BlockTarget;
import flashbed.cache.internal.rig.Rig;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.Readings;
import flashbed.device.internal.stack.Gauges;
import flashbed.device.internal.stack.Platform;
import flashbed.device.internal.time.VirtualClock;
import flashbed.harness.internal.offline.Bound;
import flashbed.harness.internal.offline.Offline;
import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.ReplaySettings;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.plan.TraceSettings;
import flashbed.harness.internal.plan.Warmup;
import flashbed.harness.internal.results.Row;
import flashbed.harness.internal.results.RunResult;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import flashbed.settings.internal.Values;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One cache being replayed, from its first batch to its result. One thread at a time uses it. */
public final class Run implements AutoCloseable {
    /** Expiry is kept in the seconds of an int. */
    private static final long LAST_NS = (Integer.MAX_VALUE - 86_400L) * 1_000_000_000L;

    private final RunSpec spec;
    private final Catalog catalog;
    private final List<String> notices = new ArrayList<>();
    private final VirtualClock clock = new VirtualClock();
    private final Platform platform = Platform.simulated(clock, notices::add);
    private final Rig rig;
    private final Cache cache;
    private final Player player;
    private final TimeSeries series;
    private final WearSpread wear;
    private final BlockMap blocks;
    private final Warmup warmup;
    private final @Nullable EventRows events;
    private final Upscale upscale;
    private final @Nullable Sampler sampler;
    private final @Nullable RequestBatch picked;
    private final BiFunction<Snapshot, Snapshot, Span> spans;
    private final Snapshot first;
    private Snapshot start;
    private Milestones milestones;
    private long played;
    private long lastArrivalNs;
    private long wallNs;

    public Run(RunSpec spec, Catalog catalog) {
        this(spec, catalog, Recording.USUAL);
    }

    Run(RunSpec spec, Catalog catalog, Recording recording) {
        long startedNs = System.nanoTime();
        this.spec = spec;
        this.catalog = catalog;
        RunSettings settings = spec.settings();
        this.warmup = settings.get(ReplaySettings.WARMUP);
        EventFile eventFile = recording.events();
        this.events = eventFile == null ? null : new EventRows(eventFile, spec.id(), clock);
        if (events != null) {
            events.warmingUp = !warmup.isNone();
            clock.reportTo(events);
        }
        this.rig = new Rig(settings, catalog.extensions(), platform);
        rig.reportNoticesTo(notices::add);
        try {
            this.cache = rig.buildCache();
        } catch (RuntimeException e) {
            platform.close();
            throw e;
        }
        Gauges ssd = rig.ssd().gauges();
        double rawBytes = ssd == null ? Double.NaN : (double) ssd.geometry().rawBytes();
        Upscale factors = Upscale.of(spec);
        this.upscale = factors;
        // The time series outlives the run, and must not keep its cache alive.
        this.spans = (from, to) -> new Span(from, to, rawBytes, factors);
        this.sampler = upscale.isScaled() ? newSampler() : null;
        this.picked = upscale.isScaled() ? new RequestBatch() : null;
        var latencies = new RunLatencies(ssd != null && sampler == null);
        var manner = new Player.Manner(
                ssd != null && ssd.keepsBytes(), settings.get(TraceSettings.FILL), settings.get(ReplaySettings.VERIFY));
        this.player = cache instanceof BlockTarget drive
                ? new BlockPlayer(drive, clock, latencies, manner)
                : new Player(cache, clock, latencies, manner);
        player.warmingUp = !warmup.isNone();
        this.first = snapshot(0, false);
        this.start = first;
        this.milestones = new Milestones(start);
        Long intervalNs = settings.find(ReplaySettings.INTERVAL);
        this.series = new TimeSeries(
                intervalNs != null || recording.history() ? intervalNs : Long.valueOf(LAST_NS), start, latencies);
        this.wear = new WearSpread(ssd);
        this.blocks = new BlockMap(
                ssd == null || sampler != null || !recording.history()
                        ? 0
                        : ssd.geometry().blocks());
        this.wallNs = System.nanoTime() - startedNs;
    }

    /** Makes the row of a run without requests, so that a plug-in's setting named like a column is refused at once. */
    public static void checkColumns(Catalog catalog) {
        Map<String, String> given = Map.of("cache", "fifo", "dram", "1KiB");
        var spec = new RunSpec("", List.of(), "", given, given, Map.of(), 0, 0);
        try (var run = new Run(spec, catalog)) {
            run.row(run.spans.apply(run.start, run.start), 0);
        }
    }

    /** Before the first batch: refuses columns whose names are taken, and lets a cache that needs it read the trace. */
    void prepare(Supplier<TraceStream> trace) {
        if (!first.readings().columns().isEmpty()) {
            row(spans.apply(first, first), 0);
        }
        if (sampler != null) {
            sampler.withExpiry(trace);
        }
        if (cache instanceof Offline offline) {
            offline.foresee(
                    sampler == null
                            ? trace
                            : () -> new SampledStream(trace.get(), newSampler().withExpiry(trace), new RequestBatch()));
        }
    }

    private Sampler newSampler() {
        return new Sampler(1 / upscale.bytes(), TraceSettings.fills(spec.settings()));
    }

    public void play(RequestBatch batch) {
        long startedNs = System.nanoTime();
        for (int next = 0; next < batch.count; ) {
            takeStock(batch.timesNs[next], batch.continues(next));
            int end = endOfStretch(batch, next);
            if (sampler == null || picked == null) {
                player.play(batch, next, end);
            } else {
                sampler.pick(batch, next, end, picked);
                player.play(picked, 0, picked.count);
            }
            played += end - next;
            lastArrivalNs = batch.timesNs[end - 1];
            next = end;
        }
        wallNs += System.nanoTime() - startedNs;
    }

    /** Takes the snapshots that are due before the request that arrives at {@code arrivalNs}. */
    private void takeStock(long arrivalNs, boolean inBlockRequest) {
        if (arrivalNs >= LAST_NS) {
            throw new SettingException(
                    "the trace runs past 68 years of virtual time; check the unit of its times, or give a higher --rate");
        }
        if (!inBlockRequest) {
            player.settle();
        }
        if (player.warmingUp && (warmup.nanos() > 0 ? arrivalNs >= warmup.nanos() : played == warmup.requests())) {
            endWarmup(warmup.nanos() > 0 ? warmup.nanos() : arrivalNs);
        }
        closeIntervals(arrivalNs);
        if (!player.warmingUp && played == milestones.dueRequests()) {
            milestones.add(snapshot(arrivalNs, false));
        }
        if (played == blocks.dueRequests()) {
            blocks.look(played, arrivalNs, () -> rig.read(cache, new Readings(false, blocks::holds)));
        }
    }

    private void closeIntervals(long untilNs) {
        if (untilNs >= series.endNs()) {
            series.advance(untilNs, player.warmingUp, timeNs -> snapshot(timeNs, false));
        }
    }

    /** Where the requests end that can be played from {@code from} on with no snapshot between them. */
    private int endOfStretch(RequestBatch batch, int from) {
        long endNs = Math.min(LAST_NS, series.endNs());
        long dueRequests = player.warmingUp ? warmup.requests() : milestones.dueRequests();
        if (player.warmingUp && warmup.nanos() > 0) {
            endNs = Math.min(endNs, warmup.nanos());
            dueRequests = Long.MAX_VALUE;
        }
        int low = from + 1;
        int high = from + (int) Math.min(batch.count - from, Math.min(dueRequests, blocks.dueRequests()) - played);
        while (low < high && batch.timesNs[high - 1] >= endNs) {
            int middle = (low + high) >>> 1;
            if (batch.timesNs[middle] < endNs) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private void endWarmup(long timeNs) {
        closeIntervals(timeNs);
        player.warmingUp = false;
        start = snapshot(timeNs, false);
        if (events != null) {
            events.warmingUp = false;
        }
        milestones = new Milestones(start);
        series.cut(start, true);
        wear.restart();
        player.latencies.clear();
    }

    private Snapshot snapshot(long timeNs, boolean thorough) {
        // Behind a backlog the clock is left alone, or when the series is cut would decide what expires when.
        if (timeNs >= clock.nowNs()) {
            clock.arrive(timeNs);
        }
        Tally tally = sampler == null ? player.tally.copy() : sampler.estimate(player.tally);
        Gauges ssd = rig.ssd().gauges();
        return new Snapshot(
                timeNs,
                clock.traceNs(),
                tally,
                rig.read(cache, thorough),
                ssd == null ? Double.NaN : ssd.ftlFreePages(),
                ssd == null ? Double.NaN : ssd.ftlDeadPages());
    }

    private Row row(Span span, long skippedRows) {
        return new ResultRow(spec, rig, span).build(catalog, player, wear, skippedRows, wallNs);
    }

    /** The result, once {@code trace} has ended. */
    public RunResult finish(TraceStream trace) {
        if (player.warmingUp) {
            throw new SettingException("--warmup " + warmup + " leaves none of the trace's " + played
                    + " requests to measure, the last of which arrives at " + Values.plain(lastArrivalNs / 1e9)
                    + "s; lower it");
        }
        player.settle();
        notices.addAll(trace.notices());
        if (cache instanceof Bound bound) {
            player.tally.hits = bound.mostHits((double) (lastArrivalNs - start.timeNs()) / 1e9);
            Row row = row(spans.apply(start, snapshot(lastArrivalNs, true)), trace.skippedRows());
            return result(Bound.measuredPartOf(row, catalog), List.of(), trace);
        }
        Snapshot end = snapshot(lastArrivalNs, true);
        series.cut(end, false);
        Row row = row(spans.apply(start, end), trace.skippedRows());
        notices.addAll(Notices.about(
                spec, row, spans.apply(first, end), spans.apply(milestones.startOfLastQuarter(end), end)));
        if (player.volumes() > 1 && player.volumes() > row.value("fdp_handles")) {
            notices.add("the trace has " + player.volumes() + " volumes, so some share a placement handle. Raise"
                    + " --fdp-handles to keep them all apart");
        }
        List<Row> intervals = series.rows(spec.id(), spans);
        // Rows are made when they are written, which is too late to find that a plug-in's column has a name of theirs.
        Objects.requireNonNull(intervals.get(0));
        return result(row, intervals, trace);
    }

    private RunResult result(Row row, List<Row> intervals, TraceStream trace) {
        if (events != null) {
            events.handOver();
        }
        return new RunResult(
                spec,
                row,
                intervals,
                player.latencies.rows(spec.id()),
                blocks.rows(spec.id()),
                List.copyOf(notices),
                trace.checksums());
    }

    @Override
    public void close() {
        platform.close();
    }
}
