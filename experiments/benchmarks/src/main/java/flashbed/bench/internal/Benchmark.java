package flashbed.bench.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The benchmark command. Each part prints a Markdown table. */
@Command(
        name = "experiments/benchmarks/run",
        mixinStandardHelpOptions = true,
        description =
                "Measures flashbed. A peer that is not given is left out of the tables. Run it on an idle machine.")
public final class Benchmark implements Callable<Integer> {
    enum Part {
        REPLAY,
        DRAM,
        CSV,
        SWEEP,
        POLICIES,
        DESIGNS,
        ADMISSION,
        SETS,
        ALLOCATION,
        MEMORY,
        DEVICES,
        SERVER,
        SCALE
    }

    @Parameters(paramLabel = "PART", description = "Of ${COMPLETION-CANDIDATES}, in any letter case. Default: all.")
    private List<Part> parts = List.of(Part.values());

    @Option(names = "--libcachesim", paramLabel = "PATH", description = "libCacheSim's cachesim.")
    private @Nullable Path libCacheSim;

    @Option(names = "--kangaroo", paramLabel = "PATH", description = "The binary of Kangaroo's simulator.")
    private @Nullable Path kangaroo;

    @Option(names = "--fatcache", paramLabel = "PATH", description = "The fatcache binary. It is bound to 127.0.0.1.")
    private @Nullable Path fatcache;

    @Option(
            names = "--trace",
            paramLabel = "FILE",
            description = "An uncompressed oracleGeneral trace. Default: synthetic:zipf, written out.")
    private @Nullable Path trace;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "How often each command is timed. Default: ${DEFAULT-VALUE}.")
    private int rounds = 3;

    @Option(
            names = "--scratch",
            paramLabel = "DIR",
            description = "Where to make a temporary folder for about 3 GB. It needs O_DIRECT.")
    private Path scratch = Path.of(System.getProperty("java.io.tmpdir"));

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmark())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, line, parsed) -> {
                    System.err.println("benchmark: " + failure.getMessage());
                    return 1;
                })
                .execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        requireFile("--libcachesim", libCacheSim);
        requireFile("--kangaroo", kangaroo);
        requireFile("--fatcache", fatcache);
        requireFile("--trace", trace);
        try (var lab = new Lab(Files.createTempDirectory(scratch, "flashbed-benchmark"), Math.max(1, rounds), trace)) {
            for (Part part : parts) {
                System.out.println("\n## " + part.name().toLowerCase(Locale.ROOT) + "\n");
                switch (part) {
                    case REPLAY -> new ReplaySpeed(lab, libCacheSim).fromBinary();
                    case DRAM -> new ReplaySpeed(lab, libCacheSim).inDram();
                    case CSV -> new ReplaySpeed(lab, libCacheSim).fromCsv();
                    case SWEEP -> new ReplaySpeed(lab, libCacheSim).sixteenConfigurations();
                    case POLICIES -> Policies.speed(lab);
                    case DESIGNS -> Policies.designs(lab);
                    case ADMISSION -> Policies.withAdmission(lab);
                    case SETS -> SetDesigns.run(lab, kangaroo);
                    case ALLOCATION -> Allocation.run(lab);
                    case MEMORY -> Capacity.bytesPerObject(lab);
                    case DEVICES -> LocalDevices.run(lab);

                    case SERVER -> Servers.run(lab, fatcache);
                    case SCALE -> Capacity.aBillionRequests(lab);
                }
            }
        }
        return 0;
    }

    private static void requireFile(String flag, @Nullable Path path) throws IOException {
        if (path != null && !Files.isRegularFile(path)) {
            throw new IOException(flag + " " + path + " is not a file; check the path");
        }
    }
}
