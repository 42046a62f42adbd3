package flashbed.bench.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** How much memory a cached object takes in the simulator, and how far that carries. */
final class Capacity {
    private Capacity() {}

    static void bytesPerObject(Lab lab) throws IOException, InterruptedException {
        Lab.heading("Objects", "Peak memory, MB", "Bytes an object, less an empty run");
        for (String count : List.of("10_000_000", "20_000_000", "40_000_000", "20_000_000, ttl: 30d")) {
            Path workload = Files.writeString(lab.folder.resolve("objects.yaml"), """
                    version: 1
                    keys: {all: {count: COUNT, value_size: {uniform: {min: 100, max: 500}}}}
                    phases: [{requests: REQUESTS, rate: 10_000, operations: get, popularity: sequential}]
                    """.replace("COUNT", count)
                    .replace("REQUESTS", count.split(",", -1)[0]));
            Timing run = lab.once(Lab.flashbed("replay", workload, "--flash 32GiB --output json"));
            double empty = (double) lab.once(Lab.flashbed("replay", workload, "--flash 32GiB --limit 1000"))
                    .peakBytes();
            double objects = run.rows().get(0).get("objects").asDouble();
            double peak = (double) run.peakBytes();
            Lab.row(
                    Lab.fixed(0, objects) + (count.contains("ttl") ? ", each with a TTL" : ""),
                    Lab.fixed(0, peak / 1e6),
                    Lab.fixed(1, (peak - empty) / objects));
        }
    }

    static void aBillionRequests(Lab lab) throws IOException, InterruptedException {
        Path workload = Lab.ROOT.resolve("experiments/benchmarks/scale.yaml");
        Timing small = lab.sideBySide(
                        List.of(Lab.flashbed("replay", workload, "--flash 2.56GiB --limit 10000000 --output json")))
                .get(0);
        Timing large = lab.once(Lab.flashbed("replay", workload, "--flash 256GiB --output json"));
        Lab.heading(
                "Requests",
                "Flash, GiB",
                "Fills",
                "Objects at the end",
                "Peak memory, GiB",
                "Seconds",
                "ns a request",
                "ns on the cache's thread");
        for (Timing run : List.of(small, large)) {
            JsonNode row = run.rows().get(0);
            double requests = row.get("requests").asDouble();
            double raw = row.get("raw_bytes").asDouble();
            Lab.row(
                    Lab.fixed(0, requests),
                    Lab.fixed(2, raw / (1 << 30)),
                    Lab.fixed(2, row.get("admitted_bytes").asDouble() / raw),
                    Lab.fixed(0, row.get("objects").asDouble()),
                    Lab.fixed(2, (double) run.peakBytes() / (1 << 30)),
                    run.summary(),
                    Lab.fixed(0, run.median() * 1e9 / requests),
                    Lab.fixed(0, row.get("wall_seconds").asDouble() * 1e9 / requests));
        }
    }
}
