package flashbed.trace.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.trace.TraceException;
import flashbed.trace.internal.workload.Workload;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** Reads a trace in a test: the options as a chain of calls, then the outcome. */
public final class Read {
    private final TraceSource source;
    private String format;
    private String columns;
    private long objectBytes;
    private int splitBytes = 4096;
    private long limit;
    private int repeat = 1;
    private double sample = 1;
    private double rate;
    private boolean merge;
    private TraceOptions.Arrivals arrivals = TraceOptions.Arrivals.EVEN;
    private TraceOptions.Fills fills = TraceOptions.Fills.AS_WRITTEN;
    private long seed = 1;
    private boolean skipBadRows;
    private final Map<String, String> settings = new HashMap<>();

    public record Outcome(List<Request> requests, List<String> notices, long skippedRows) {}

    public Read(TraceSource source) {
        this.source = source;
    }

    public static Read stdin(InputStream in) {
        return new Read(TraceSource.of(List.of("-"), in, Read.class.getClassLoader()));
    }

    public static Read bytes(byte[] bytes) {
        return stdin(new ByteArrayInputStream(bytes));
    }

    public static Read text(String text) {
        return bytes(text.getBytes(UTF_8));
    }

    public static Read files(Object... arguments) {
        List<String> names = Arrays.stream(arguments).map(Object::toString).toList();
        return new Read(TraceSource.of(names, InputStream.nullInputStream(), Read.class.getClassLoader()));
    }

    /** A format's sample: its text, or its records in hex, one on each line. */
    public static byte[] sampleOf(String format) {
        try (InputStream text = Read.class.getResourceAsStream("/samples/" + format + ".txt");
                InputStream hex = Read.class.getResourceAsStream("/samples/" + format + ".hex")) {
            assertThat(text != null || hex != null)
                    .as("every format needs src/test/resources/samples/%s.txt or .hex", format)
                    .isTrue();
            return text != null
                    ? text.readAllBytes()
                    : HexFormat.of().parseHex(new String(hex.readAllBytes(), UTF_8).replace("\n", ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Read format(String value) {
        format = value;
        return this;
    }

    public Read columns(String value) {
        columns = value;
        return this;
    }

    public Read objectBytes(long value) {
        objectBytes = value;
        return this;
    }

    public Read split(int value) {
        splitBytes = value;
        return this;
    }

    public Read limit(long value) {
        limit = value;
        return this;
    }

    public Read repeat(int value) {
        repeat = value;
        return this;
    }

    public Read sample(double value) {
        sample = value;
        return this;
    }

    public Read rate(double value) {
        rate = value;
        return this;
    }

    public Read merge() {
        merge = true;
        return this;
    }

    public Read poisson() {
        arrivals = TraceOptions.Arrivals.POISSON;
        return this;
    }

    public Read fills(TraceOptions.Fills value) {
        fills = value;
        return this;
    }

    public Read seed(long value) {
        seed = value;
        return this;
    }

    public Read skipBadRows() {
        skipBadRows = true;
        return this;
    }

    public Read setting(String name, String value) {
        settings.put(name, value);
        return this;
    }

    public TraceSource source() {
        return source;
    }

    public TraceOptions options() {
        return new TraceOptions(
                format,
                columns,
                objectBytes,
                splitBytes,
                merge,
                limit,
                repeat,
                sample,
                rate,
                arrivals,
                fills,
                seed,
                skipBadRows,
                settings);
    }

    public TraceTraits traits() {
        return source.traits(options());
    }

    public TraceCensus census() {
        return source.count(options());
    }

    public TraceStream open() {
        return source.open(options(), false);
    }

    public Outcome outcome() {
        return drain(open());
    }

    public static List<Request> generated(Workload workload) {
        return drain(new ShapedStream(
                        files("synthetic:zipf").source,
                        List.of(new Part.Generated("workload", workload)),
                        TraceOptions.defaults().asWritten(),
                        false,
                        null))
                .requests();
    }

    /** Also checks what every stream promises. */
    private static Outcome drain(TraceStream stream) {
        List<Request> requests = new ArrayList<>();
        try (stream) {
            long lastNs = 0;
            for (RequestBatch b = new RequestBatch(); stream.next(b); ) {
                assertThat(b.count).isPositive();
                for (int i = 0; i < b.count; i++) {
                    if (b.timesNs[i] < lastNs || b.keySizes[i] < 0 || b.valueSizes[i] < 0 || b.ttlSeconds[i] < 0) {
                        throw new AssertionError("request " + requests.size() + " goes back in time, or is negative");
                    }
                    lastNs = b.timesNs[i];
                    requests.add(
                            new Request(lastNs, b.ops[i], b.ids[i], b.keySizes[i], b.valueSizes[i], b.ttlSeconds[i]));
                }
            }
            assertThat(requests.get(0).timeNs()).isZero();
            return new Outcome(requests, stream.notices(), stream.skippedRows());
        }
    }

    public List<Request> requests() {
        return outcome().requests();
    }

    public List<String> briefs() {
        return requests().stream().map(Request::brief).toList();
    }

    public long[] ids() {
        return requests().stream().mapToLong(Request::id).toArray();
    }

    public long[] timesNs() {
        return requests().stream().mapToLong(Request::timeNs).toArray();
    }

    /** The message of the error that reading ends with. */
    public String error() {
        return assertThatThrownBy(this::outcome)
                .isInstanceOf(TraceException.class)
                .actual()
                .getMessage();
    }
}
