package flashbed.bench.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** flashbed against libCacheSim, which has no flash model. Its MB is a MiB. */
record ReplaySpeed(Lab lab, @Nullable Path libCacheSim) {
    private static final String NO_OVERHEAD = "--consider-obj-metadata=false";
    private static final List<String> ON_ONE_CORE = List.of("taskset", "-c", "0");

    void fromBinary() throws IOException, InterruptedException {
        heading();
        List<String> ours = Lab.flashbed("replay", lab.trace(), "--flash 256MiB");
        compare("The default", List.of(), ours, lab.trace(), "oracleGeneral fifo 256MB");
        compare("The default, both on one core", ON_ONE_CORE, ours, lab.trace(), "oracleGeneral fifo 256MB");
    }

    void inDram() throws IOException, InterruptedException {
        heading();
        for (String cache : List.of("lru", "fifo", "s3fifo", "sieve")) {
            compare(
                    "`--cache " + cache + "`",
                    List.of(),
                    Lab.flashbed("replay", lab.trace(), "--dram 256MiB --cache", cache),
                    lab.trace(),
                    "oracleGeneral " + cache + " 256MB");
        }
    }

    void fromCsv() throws IOException, InterruptedException {
        Path csv = lab.traceAsCsv();
        heading();
        compare(
                "The default, from CSV",
                List.of(),
                Lab.flashbed("replay", csv, "--flash 256MiB"),
                csv,
                "csv fifo 256MB -t time-col=1,obj-id-col=2,obj-size-col=3,obj-id-is-num=1,has-header=false");
        Files.delete(csv);
    }

    /** Two policies at eight sizes, each program on all cores. */
    void sixteenConfigurations() throws IOException, InterruptedException {
        String sizes = "64X,96X,128X,192X,256X,384X,512X,640X";
        Path study = lab.folder.resolve("study.yaml");
        Files.createSymbolicLink(lab.folder.resolve("study-trace"), lab.trace().toAbsolutePath());
        Files.writeString(study, "trace: study-trace\ngc: [fifo, lru]\nflash: [" + sizes.replace("X", "MiB") + "]\n");
        // A sweep would resume, so each round writes to a folder of its own.
        var sweep = new ArrayList<>(List.of("bash", "-c", "exec \"$@\" --out \"sweep-$$\"", "-"));
        sweep.addAll(Lab.flashbed("sweep", study));
        heading();
        compare(
                "A sweep of 16 runs",
                List.of(),
                sweep,
                lab.trace(),
                "oracleGeneral fifo,lru " + sizes.replace("X", "MB") + " --num-thread="
                        + Runtime.getRuntime().availableProcessors());
    }

    private static void heading() {
        Lab.heading("Run", "Seconds", "CPU seconds", "Peak memory, MB", "libCacheSim, seconds", "Its memory", "Speed");
    }

    /** @param prefix the words that go before both commands */
    private void compare(String name, List<String> prefix, List<String> ours, Path trace, String theirs)
            throws IOException, InterruptedException {
        List<Timing> timings = lab.sideBySide((libCacheSim == null
                        ? Stream.of(ours)
                        : Stream.of(ours, Lab.command(libCacheSim, trace, theirs, NO_OVERHEAD)))
                .map(command -> Stream.concat(prefix.stream(), command.stream()).toList())
                .toList());
        Timing own = timings.get(0);
        Timing peer = libCacheSim == null ? null : timings.get(1);
        Lab.row(
                name,
                own.summary(),
                Lab.fixed(2, Timing.median(own.cpuSeconds())),
                megabytes(own),
                peer == null ? "" : peer.summary(),
                peer == null ? "" : megabytes(peer),
                peer == null ? "" : Lab.fixed(2, peer.median() / own.median()) + "×");
    }

    private static String megabytes(Timing timing) {
        return Lab.fixed(0, (double) timing.peakBytes() / 1e6);
    }
}
