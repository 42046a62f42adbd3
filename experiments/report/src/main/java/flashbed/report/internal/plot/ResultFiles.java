package flashbed.report.internal.plot;

import flashbed.report.internal.data.CsvFile;
import flashbed.report.internal.data.Manifest;
import flashbed.report.internal.data.Row;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The files that figures are drawn from. Each is read once, however many figures a report makes of it. */
public final class ResultFiles {
    private final Map<Path, CsvFile> files = new HashMap<>();
    private final Map<Path, List<Row>> rows = new HashMap<>();
    private final Map<Path, Manifest> manifests = new HashMap<>();
    private final Map<Path, Samples> kept = new HashMap<>();

    public CsvFile csv(Path file) {
        return files.computeIfAbsent(file, CsvFile::new);
    }

    public List<Row> rows(Path file) {
        return rows.computeIfAbsent(file, key -> csv(file).rows());
    }

    public Manifest manifestBeside(Path file) {
        return manifests.computeIfAbsent(file.resolveSibling("run.json"), Manifest::beside);
    }

    /** Reads some runs of a time series now. Later figures of that file show those runs alone. */
    public Samples keep(Path file, Set<String> runs, List<String> columns) {
        var samples = new Samples(csv(file), runs, Course.withInputs(columns), row -> true);
        kept.put(file, samples);
        return samples;
    }

    Optional<Samples> kept(Path file) {
        return Optional.ofNullable(kept.get(file));
    }
}
