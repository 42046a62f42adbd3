package flashbed.bench.internal;

import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.Grid;
import flashbed.harness.internal.plan.Planner;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.plan.TraceSettings;
import flashbed.harness.internal.plan.Traces;
import flashbed.harness.internal.replay.Run;
import flashbed.settings.internal.Extensions;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceSource;
import flashbed.trace.internal.TraceStream;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Bytes allocated for each request once the cache is full, decoding included. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 2, time = 1)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseTransparentHugePages")
public class Allocation {
    /** Enough of the benchmark trace to fill the cache twice. */
    private static final int FILLING_REQUESTS = 8_000_000;

    @Param({"slab", "log", "soc", "kangaroo", "lru"})
    public String cache = "";

    @Param("synthetic:zipf")
    public String trace = "";

    private final RequestBatch batch = new RequestBatch();
    private @Nullable TraceStream stream;
    private @Nullable Run run;

    static void run(Lab lab) throws Exception {
        var options = new OptionsBuilder()
                .include(Allocation.class.getName())
                .param("trace", lab.trace().toAbsolutePath().toString())
                .addProfiler(GCProfiler.class)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
        Lab.heading("Cache", "Bytes allocated a request");
        for (RunResult result : new Runner(options.build()).run()) {
            double bytes = Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                    .getScore();
            Lab.row("`" + result.getParams().getParam("cache") + "`", Lab.fixed(3, bytes));
        }
    }

    @Setup
    public void open() {
        var catalog = new Catalog(Extensions.builtIn());
        var traces =
                new Traces(InputStream.nullInputStream(), catalog.extensions().loader());
        var values = new LinkedHashMap<>(Map.of("cache", List.of(cache), "repeat", List.of("1000")));
        values.put(cache.equals("lru") ? "dram" : "flash", List.of("256MiB"));
        RunSpec spec = new Planner(catalog, traces, notice -> {})
                .plan(List.of(new Grid(List.of(trace), values)))
                .runs()
                .get(0);
        TraceSource source = traces.source(spec.trace());
        stream = source.open(TraceSettings.traceOptions(spec.settings(), source), false);
        run = new Run(spec, catalog);
        for (int requests = 0; requests < FILLING_REQUESTS; requests += RequestBatch.CAPACITY) {
            decodeAndPlay();
        }
    }

    @org.openjdk.jmh.annotations.Benchmark
    @OperationsPerInvocation(RequestBatch.CAPACITY)
    public void decodeAndPlay() {
        Objects.requireNonNull(stream).next(batch);
        Objects.requireNonNull(run).play(batch);
    }
}
