package flashbed.trace.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import flashbed.trace.BinaryFormat;
import flashbed.trace.TextFormat;
import flashbed.trace.TraceException;
import flashbed.trace.TraceFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every registered format. A new one joins by having a sample. */
class FormatContractTest {
    private static final List<TraceFormat> FORMATS = TraceFormats.all(FormatContractTest.class.getClassLoader());

    /** Any bytes can be bare keys, so those formats are read only when they are named. */
    private static String nameIfNeeded(String format) {
        return format.matches("keys\\d+") ? format : null;
    }

    static List<String> formats() {
        return FORMATS.stream().map(TraceFormat::name).toList();
    }

    static List<String> textFormats() {
        return FORMATS.stream()
                .filter(TextFormat.class::isInstance)
                .map(TraceFormat::name)
                .toList();
    }

    static List<String> binaryFormats() {
        return FORMATS.stream()
                .filter(BinaryFormat.class::isInstance)
                .map(TraceFormat::name)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("formats")
    void isToldFromItsContentWithoutLosingAnyOfAPipe(String format) {
        Read detected = Read.bytes(Read.sampleOf(format)).format(nameIfNeeded(format));

        assertThat(detected.traits().format()).isEqualTo(format);
        assertThat(detected.requests())
                .isEqualTo(Read.bytes(Read.sampleOf(format))
                        .format(format.toUpperCase(Locale.ROOT))
                        .requests());
    }

    /** Each run of whole rows is a sample too, as head and tail would cut it from a file. */
    @ParameterizedTest
    @MethodSource("formats")
    void everySampleIsReadRightlyOrRefusedAndNeverTakenForAnother(String format) {
        byte[] whole = Read.sampleOf(format);
        List<byte[]> samples = new ArrayList<>(List.of(whole));
        if (textFormats().contains(format)) {
            List<String> lines = new String(whole, UTF_8).lines().toList();
            for (int from = 0; from < lines.size(); from++) {
                boolean startsInRows =
                        format.equals("blkparse") ? lines.get(from).contains("[") : !format.equals("csv");
                for (int to = from + 1; to <= lines.size() && (from == 0 || startsInRows); to++) {
                    samples.add(String.join("\n", lines.subList(from, to)).getBytes(UTF_8));
                }
            }
        }
        for (byte[] sample : samples) {
            Read read = Read.bytes(sample);
            List<Request> requests;
            try {
                requests = read.requests();
            } catch (TraceException refused) {
                continue;
            }
            assertThat(read.traits().format()).as(new String(sample, UTF_8)).isEqualTo(format);
            assertThat(requests).isEqualTo(Read.bytes(sample).format(format).requests());
        }
    }

    @ParameterizedTest
    @MethodSource("formats")
    void refusesAnEmptyTrace(String format) {
        assertThat(Read.text("").format(format).error()).isEqualTo("standard input: the trace is empty");
    }

    @ParameterizedTest
    @MethodSource("formats")
    void isInTheManual(String format) throws IOException {
        assertThat(Files.readString(Path.of(System.getProperty("flashbed.root"), "docs/traces.md")))
                .contains("| `" + format + "` |");
    }

    @ParameterizedTest
    @MethodSource("textFormats")
    void readsAFileAsPeopleSaveItLikeAClean(String format) {
        String clean = new String(Read.sampleOf(format), UTF_8);
        Map<String, byte[]> saved = new LinkedHashMap<>();
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
            saved.put(charset + " with a mark", ("\uFEFF" + clean).getBytes(Charset.forName(charset)));
        }
        saved.put("UTF-16 with no mark", clean.getBytes(StandardCharsets.UTF_16LE));
        Map<String, String> edits = new LinkedHashMap<>();
        edits.put("CRLF", clean.replace("\n", "\r\n"));
        edits.put("CR", clean.replace("\n", "\r"));
        edits.put("no last newline", clean.strip());
        edits.put("blank and comment lines", "# made today\n\n" + clean.replace("\n", "\n  \n # a note, 1, 2\n"));
        edits.put("a title", "Requests that we saw in week 12\n" + clean);
        edits.put("tabs", clean.replaceAll("[, \t]", "\t"));
        edits.put("semicolons", clean.replaceAll("[, \t]", ";"));
        edits.put("quotes", clean.replaceAll("[^, \t\n]+", "\"$0\""));
        edits.put("spaces round fields", clean.replaceAll("[^, \t\n]+", " $0  "));
        edits.put(
                "upper case",
                Pattern.compile("get|set|put|[Rr]ead|Write|size|time|key|op")
                        .matcher(clean)
                        .replaceAll(word -> word.group().toUpperCase(Locale.ROOT)));
        edits.forEach((name, text) -> saved.put(name, text.getBytes(UTF_8)));

        if (format.equals("blkparse")) {
            // Its fields hold commas, and no spreadsheet saves it.
            saved.keySet().removeAll(List.of("tabs", "semicolons", "quotes", "spaces round fields"));
        }
        List<Request> expected = Read.text(clean).requests();
        saved.forEach((name, bytes) ->
                assertThat(Read.bytes(bytes).requests()).as(name).isEqualTo(expected));
    }

    @ParameterizedTest
    @MethodSource("textFormats")
    void namesTheLineOfABadRowOrSkipsAndCountsIt(String format) {
        String clean = new String(Read.sampleOf(format), UTF_8);
        if (format.equals("keys")) {
            assertThat(Read.text(clean + "any thing\n").requests())
                    .hasSize((int) clean.lines().count() + 1);
            return;
        }
        String broken = (clean + "1\n").replace("\n", "\r\n");

        assertThat(Read.text(broken).error())
                .startsWith("standard input, line " + broken.lines().count() + ": expected ")
                .contains("--skip-bad-rows");
        Read.Outcome skipped = Read.text(broken).skipBadRows().outcome();
        assertThat(skipped.requests()).isEqualTo(Read.text(clean).requests());
        assertThat(skipped.skippedRows()).isOne();
        assertThat(skipped.notices()).anyMatch(notice -> notice.startsWith("Skipped 1 bad row."));
    }

    @ParameterizedTest
    @MethodSource("binaryFormats")
    void namesTheOffsetOfARecordThatIsCutOff(String format) {
        byte[] whole = Read.sampleOf(format);
        byte[] cut = Arrays.copyOf(whole, whole.length + 3);

        assertThat(Read.bytes(cut).format(nameIfNeeded(format)).error())
                .contains("offset " + whole.length, "cut off after 3");
        assertThat(Read.bytes(cut)
                        .format(nameIfNeeded(format))
                        .skipBadRows()
                        .outcome()
                        .skippedRows())
                .isOne();
    }

    @ParameterizedTest
    @MethodSource("formats")
    void readsAPipeThatDeliversAByteAtATime(String format) {
        byte[] sample = Read.sampleOf(format);
        InputStream slow = new ByteArrayInputStream(sample) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 1));
            }
        };

        assertThat(Read.stdin(slow).format(nameIfNeeded(format)).requests())
                .isEqualTo(Read.bytes(sample).format(format).requests());
    }

    @Provide
    Arbitrary<String> anyFormat() {
        return Arbitraries.of(formats());
    }

    @Property(tries = 1000, seed = "1")
    void anyBytesGiveRequestsOrAClearError(
            @ForAll("anyFormat") String format, @ForAll byte[] bytes, @ForAll boolean named) {
        requestsOrClearError(Read.bytes(bytes).format(named ? format : null));
    }

    @Property(tries = 2500, seed = "2")
    void aDamagedSampleGivesRequestsOrAClearError(
            @ForAll("anyFormat") String format, @ForAll long seed, @ForAll boolean named, @ForAll boolean skip) {
        Random random = new Random(seed ^ format.hashCode());
        byte[] bytes = Read.sampleOf(format);
        byte[] awkward = ",;\t \"\n\r#-.:09\0".getBytes(UTF_8);
        for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
            int at = random.nextInt(Math.min(bytes.length, 200));
            bytes[random.nextBoolean() ? at : bytes.length - 1 - at] =
                    random.nextBoolean() ? awkward[random.nextInt(awkward.length)] : (byte) random.nextInt();
        }
        Read read = Read.bytes(random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
        requestsOrClearError((skip ? read.skipBadRows() : read)
                .format(named ? format : null)
                .limit(10_000)
                .split(1 << 24));
    }

    private static void requestsOrClearError(Read read) {
        try {
            assertThat(read.requests()).isNotEmpty();
        } catch (TraceException e) {
            assertThat(e.getMessage()).contains("standard input").doesNotContain("Exception");
        }
    }
}
