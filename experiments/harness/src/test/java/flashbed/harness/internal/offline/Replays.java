package flashbed.harness.internal.offline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.Grid;
import flashbed.harness.internal.plan.Planner;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.plan.Traces;
import flashbed.harness.internal.replay.Listener;
import flashbed.harness.internal.replay.Runner;
import flashbed.harness.internal.results.Row;
import flashbed.harness.internal.results.RunResult;
import flashbed.settings.internal.Extensions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/** Single runs through the whole harness. */
final class Replays {
    static final Catalog CATALOG = new Catalog(Extensions.builtIn());

    private Replays() {}

    static Path cloudPhysics() {
        Path folder = Path.of(System.getProperty("flashbed.testTraces", "none"));
        assumeTrue(Files.isDirectory(folder), "the public traces are not in " + folder);
        return folder.resolve("cloudPhysicsIO.oracleGeneral.bin");
    }

    /** A trace of rows such as {@code "3 set a 100 60"}: second, operation, key, size and TTL. */
    static Path trace(Path folder, List<String> rows) {
        var text = new StringBuilder("time,op,key,size,ttl\n");
        rows.forEach(row -> text.append(row.replace(' ', ',')).append('\n'));
        try {
            return Files.writeString(Files.createTempFile(folder, "trace", ".csv"), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Row row(Object trace, String flags) {
        return result(trace, flags, 1 << 30).row();
    }

    static RunResult result(Object trace, String flags, long memoryBytes) {
        var values = new LinkedHashMap<String, List<String>>();
        String[] words = flags.strip().split(" +", -1);
        for (int i = 0; i < words.length; i += 2) {
            values.put(words[i].substring(2), List.of(words[i + 1]));
        }
        var traces = new Traces(
                new ByteArrayInputStream("time,key,size\n0,a,1\n".getBytes(UTF_8)), Replays.class.getClassLoader());
        var grid = new Grid(List.of(trace.toString()), values);
        List<RunSpec> runs =
                new Planner(CATALOG, traces, notice -> {}).plan(List.of(grid)).runs();
        var results = new ArrayList<RunResult>();
        try {
            new Runner(CATALOG, traces, 1, memoryBytes).run(runs, false, new Listener() {
                @Override
                public void finished(RunResult result) {
                    results.add(result);
                }

                @Override
                public void failed(RunSpec run, Throwable cause) {
                    throw new IllegalStateException(cause);
                }
            });
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
        return results.get(0);
    }
}
