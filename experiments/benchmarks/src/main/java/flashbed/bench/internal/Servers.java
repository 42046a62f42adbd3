package flashbed.bench.internal;

import flashbed.bench.internal.load.Load;
import flashbed.bench.internal.load.LoadGenerator;
import flashbed.bench.internal.load.Phase;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code flashbed serve} beside fatcache, on loopback: each on an O_DIRECT file of 1 GiB with 64 MiB of slab memory, under
 * the same load. One load is much larger than that memory, and the other, from memcaslap, fits it. Untimed
 * requests come first, to fill the cache and warm Java up.
 */
final class Servers {
    private static final int KEYS = 500_000;
    private static final int CONNECTIONS = 100;
    private static final int VALUE_BYTES = 1000;
    private static final Duration LONGEST_PHASE = Duration.ofSeconds(60);
    /** A tenth of them are sets of new keys, which come to about 50 MB. */
    private static final int MEMCASLAP_REQUESTS = 400_000;

    private record Round(Phase sets, Phase gets) {}

    private record Mixed(double requestsPerSecond, double hitRatio) {}

    /** What is done to a server that has started. */
    private interface Client<T> {
        T measure(int port) throws IOException, InterruptedException;
    }

    private final Lab lab;
    private final @Nullable Path fatcache;

    private Servers(Lab lab, @Nullable Path fatcache) {
        this.lab = lab;
        this.fatcache = fatcache;
    }

    static void run(Lab lab, @Nullable Path fatcache) throws IOException, InterruptedException {
        var servers = new Servers(lab, fatcache);
        servers.fromFlash();
        System.out.println();
        servers.fromMemory();
    }

    private void fromFlash() throws IOException, InterruptedException {
        Map<String, List<Round>> measured = inTurn(Servers::setThenGet);
        Lab.heading("Server", "Sets a second", "Gets a second", "Hit ratio");
        measured.forEach((name, rounds) -> Lab.row(
                name,
                summary(rounds, round -> round.sets().requestsPerSecond()),
                summary(rounds, round -> round.gets().requestsPerSecond()),
                Lab.fixed(
                        3,
                        Timing.median(rounds.stream()
                                .map(round -> round.gets().hitRatio())
                                .toList()))));
    }

    private void fromMemory() throws IOException, InterruptedException {
        if (Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .noneMatch(folder -> Files.isExecutable(Path.of(folder, "memcaslap")))) {
            System.out.println("The load that fits slab memory is left out, because memcaslap is not on the PATH.");
            return;
        }
        Map<String, List<Mixed>> measured = inTurn(port -> {
            memcaslap(port);
            memcaslap(port);
            return memcaslap(port);
        });
        Lab.heading("Server", "Requests a second under memcaslap", "Hit ratio");
        measured.forEach((name, rounds) -> Lab.row(
                name,
                summary(rounds, Mixed::requestsPerSecond),
                Lab.fixed(3, Timing.median(rounds.stream().map(Mixed::hitRatio).toList()))));
    }

    /** Each server's figures by its name, from a new process in each round. */
    private <T> Map<String, List<T>> inTurn(Client<T> client) throws IOException, InterruptedException {
        Path image = lab.folder.resolve("server.img");
        var measured = new LinkedHashMap<String, List<T>>();
        for (int round = 0; round < lab.rounds; round++) {
            int port = freePort();
            List<String> ours = Lab.flashbed(
                    "serve --flash 1GiB --slab-memory 64MiB --port", port, "--device file --device-path", image);
            measured.computeIfAbsent("flashbed", name -> new ArrayList<>()).add(measure(ours, port, client));
            Files.delete(image);
            if (fatcache != null) {
                try (var file = new RandomAccessFile(image.toFile(), "rw")) {
                    file.setLength(1L << 30);
                }
                port = freePort();
                List<String> theirs = Lab.command(fatcache, "-a 127.0.0.1 -m 64 -i 64 -p", port, "-D", image);
                measured.computeIfAbsent("fatcache", name -> new ArrayList<>()).add(measure(theirs, port, client));
                Files.delete(image);
            }
        }
        return measured;
    }

    private static <T> String summary(List<T> rounds, ToDoubleFunction<T> rate) {
        List<Double> rates = rounds.stream().map(rate::applyAsDouble).sorted().toList();
        return Lab.fixed(0, Timing.median(rates)) + " (" + Lab.fixed(0, rates.get(0)) + " to "
                + Lab.fixed(0, rates.get(rates.size() - 1)) + ")";
    }

    private <T> T measure(List<String> command, int port, Client<T> client) throws IOException, InterruptedException {
        Path log = lab.folder.resolve("server.log");
        Process server = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            awaitListening(server, port, log);
            return client.measure(port);
        } catch (IOException e) {
            throw new IOException(command.get(0) + ": " + e.getMessage(), e);
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    private static Round setThenGet(int port) throws IOException {
        try (LoadGenerator load = LoadGenerator.connect(new Load(port, CONNECTIONS, KEYS, VALUE_BYTES))) {
            load.sets(KEYS, LONGEST_PHASE);
            load.gets(KEYS / 5, LONGEST_PHASE);
            var round = new Round(load.sets(KEYS, LONGEST_PHASE), load.gets(KEYS / 2, LONGEST_PHASE));
            if (round.gets().wrongValues() > 0) {
                throw new IOException("it returned " + round.gets().wrongValues() + " wrong values");
            }
            return round;
        }
    }

    /** Its default mix is 90% gets. */
    private Mixed memcaslap(int port) throws IOException, InterruptedException {
        String said = lab.once(List.of(
                        "memcaslap",
                        "-s",
                        "127.0.0.1:" + port,
                        "-T",
                        "1",
                        "-c",
                        "32",
                        "-X",
                        "" + VALUE_BYTES,
                        "-x",
                        "" + MEMCASLAP_REQUESTS))
                .output();
        return new Mixed(figure(said, "TPS"), 1 - figure(said, "get_misses") / figure(said, "cmd_get"));
    }

    private static double figure(String said, String name) throws IOException {
        Matcher found = Pattern.compile(name + ": (\\d+)").matcher(said);
        if (!found.find()) {
            throw new IOException("memcaslap gave no " + name + ": " + said);
        }
        return Double.parseDouble(found.group(1));
    }

    private static void awaitListening(Process server, int port, Path log) throws IOException, InterruptedException {
        for (int tries = 0; tries < 300 && server.isAlive(); tries++) {
            try {
                new Socket(InetAddress.getLoopbackAddress(), port).close();
                return;
            } catch (ConnectException e) {
                Thread.sleep(100);
            }
        }
        throw new IOException("the server did not start: " + Files.readString(log));
    }

    private static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
