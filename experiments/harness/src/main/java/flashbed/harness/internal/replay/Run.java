package flashbed.harness.internal.replay;

import flashbed.cache.internal.none.BareSsd;
import flashbed.cache.internal.rig.Platform;
import flashbed.cache.internal.rig.Rig;
import flashbed.cache.spi.Cache;
import flashbed.device.internal.nand.OpenChannelSsd;
import flashbed.device.internal.time.VirtualClock;
import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.ReplaySettings;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.plan.TraceSettings;
import flashbed.harness.internal.results.Row;
import flashbed.harness.internal.results.RunResult;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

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
    private final long warmupRequests;
    private Snapshot start;
    private boolean warmingUp;
    private long wallNs;

    public Run(RunSpec spec, Catalog catalog) {
        long startedNs = System.nanoTime();
        this.spec = spec;
        this.catalog = catalog;
        RunSettings settings = spec.settings();
        this.rig = new Rig(settings, catalog.extensions(), platform);
        try {
            this.cache = rig.buildCache();
        } catch (RuntimeException e) {
            platform.close();
            throw e;
        }
        boolean fills = settings.get(TraceSettings.FILL);
        if (cache instanceof BareSsd bare) {
            bare.setUnit(settings.get(TraceSettings.SPLIT).intValue());
            fills = false;
        }
        OpenChannelSsd nand = rig.ssd().nand();
        this.player =
                new Player(cache, clock, nand != null && nand.keepsBytes(), fills, settings.get(ReplaySettings.VERIFY));
        this.warmupRequests = settings.get(ReplaySettings.WARMUP);
        this.warmingUp = warmupRequests > 0;
        this.start = snapshot(0, false);
        this.series = new TimeSeries(settings.find(ReplaySettings.INTERVAL), start);
        this.wear = new WearSpread(nand);
        this.wallNs = System.nanoTime() - startedNs;
    }

    /** Makes the row of a run without requests, so that a plug-in's setting named like a column is refused at once. */
    public static void checkColumns(Catalog catalog) {
        Map<String, String> given = Map.of("cache", "fifo", "dram", "1KiB");
        var spec = new RunSpec("", List.of(), "", given, given, Map.of(), Map.of(), 0, 0);
        try (var run = new Run(spec, catalog)) {
            new ResultRow(spec, run.rig, new Span(run.start, run.start, Double.NaN))
                    .build(catalog, run.player, run.wear, 0, 0);
        }
    }

    public void play(RequestBatch batch) {
        long startedNs = System.nanoTime();
        int next = 0;
        while (next < batch.count) {
            long arrivalNs = player.arrivalNs(batch, next);
            if (arrivalNs >= LAST_NS) {
                throw new SettingException(
                        "the trace runs past 68 years of virtual time; check the unit of its times, or give a higher --rate");
            }
            if (arrivalNs >= series.endNs()) {
                series.advance(arrivalNs, warmingUp, timeNs -> snapshot(timeNs, false));
            }
            if (warmingUp && player.tally.requests() == warmupRequests) {
                endWarmup(arrivalNs);
            }
            long left =
                    Math.min(batch.count - next, warmingUp ? warmupRequests - player.tally.requests() : Long.MAX_VALUE);
            next = player.play(batch, next, next + (int) left, Math.min(LAST_NS, series.endNs()));
        }
        wallNs += System.nanoTime() - startedNs;
    }

    private void endWarmup(long timeNs) {
        warmingUp = false;
        start = snapshot(timeNs, false);
        series.cut(start, true);
        wear.restart();
        player.getLatencies.clear();
        player.setLatencies.clear();
    }

    private Snapshot snapshot(long timeNs, boolean thorough) {
        clock.sleepUntil(timeNs);
        return new Snapshot(timeNs, clock.nowNs(), player.tally.copy(), rig.read(cache, thorough));
    }

    /** The result, once {@code trace} has ended. */
    public RunResult finish(TraceStream trace) {
        if (warmingUp) {
            throw new SettingException("--warmup " + warmupRequests + " leaves none of the trace's "
                    + player.tally.requests() + " requests to measure; lower it");
        }
        Snapshot end = snapshot(clock.nowNs(), true);
        series.cut(end, false);
        OpenChannelSsd nand = rig.ssd().nand();
        double rawBytes = nand == null ? Double.NaN : (double) nand.geometry().rawBytes();
        var span = new Span(start, end, rawBytes);
        Row row = new ResultRow(spec, rig, span).build(catalog, player, wear, trace.skippedRows(), wallNs);
        notices.addAll(trace.notices());
        notices.addAll(Notices.about(spec, row));
        return new RunResult(spec, row, series.rows(spec.id(), rawBytes), List.copyOf(notices), trace.checksums());
    }

    @Override
    public void close() {
        platform.close();
    }
}
