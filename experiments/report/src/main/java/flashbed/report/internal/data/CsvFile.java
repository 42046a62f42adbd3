package flashbed.report.internal.data;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import flashbed.settings.SettingException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A CSV file as flashbed writes it or a spreadsheet saves it. Rows are streamed, since a time series can be long. */
public final class CsvFile {
    private static final int SAMPLE_ROWS = 50;
    private static final int SAMPLE_CHARS = 1 << 14;

    private record Cells(long line, List<String> values) {
        long filled() {
            return values.stream().filter(value -> !value.isEmpty()).count();
        }
    }

    private final Path path;
    private final char separator;
    private final Header header;
    private final long headerLine;

    public CsvFile(Path path) {
        if (!Files.isRegularFile(path)) {
            throw new SettingException(path + (Files.exists(path) ? " is not a file" : " does not exist")
                    + "; replay --out and sweep write a folder with results.csv and timeseries.csv"
                    + (path.endsWith("blocks.csv")
                            ? ", and only a replay of up to 8 runs of slab, log or winnow writes blocks.csv"
                            : ""));
        }
        this.path = path;
        try (BufferedReader text = open()) {
            this.separator = separator(text);
        } catch (IOException e) {
            throw unreadable(e);
        }
        var sample = new ArrayList<Cells>();
        scan(cells -> sample.add(cells) && sample.size() < SAMPLE_ROWS);
        long widest = sample.stream().mapToLong(Cells::filled).max().orElse(0);
        // Titles and notes above the header fill only a cell or two.
        Cells names = sample.stream()
                .filter(cells -> cells.filled() > 1 && 2 * cells.filled() > widest)
                .findFirst()
                .orElseThrow(() -> new SettingException(path + " has no header row; name a results.csv"));
        this.headerLine = names.line();
        this.header = new Header(
                path,
                names.values(),
                NumberStyle.of(
                        sample.stream()
                                .flatMap(cells -> cells.values().stream())
                                .toList(),
                        separator));
    }

    public Header header() {
        return header;
    }

    /** All the rows, of which there is at least one. */
    public List<Row> rows() {
        var rows = new ArrayList<Row>();
        forEach(row -> {
            if (header.has(Header.TRACE) && row.text(Header.TRACE).isEmpty()) {
                throw new SettingException(
                        path + ", line " + row.line() + " names no trace, so it is not a run; remove totals and notes");
            }
            rows.add(row);
        });
        if (rows.isEmpty()) {
            throw new SettingException(path + " has a header but no rows");
        }
        return rows;
    }

    public void forEach(Consumer<Row> action) {
        scan(cells -> {
            if (cells.line() > headerLine && !header.isRepeatedBy(cells.values())) {
                action.accept(header.row(cells.line(), cells.values()));
            }
            return true;
        });
    }

    /** Offers each row that is not blank, until {@code more} says no. */
    private void scan(Predicate<Cells> more) {
        long line = 1;
        try (BufferedReader text = open();
                CsvParser parser = new CsvFactory().createParser(text)) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                line = parser.currentLocation().getLineNr();
                var values = new ArrayList<String>();
                boolean blank = true;
                while (parser.nextToken() == JsonToken.VALUE_STRING) {
                    String value = trimmed(parser.getText());
                    blank &= value.isEmpty();
                    values.add(value);
                }
                if (!blank && !more.test(new Cells(line, values))) {
                    return;
                }
            }
        } catch (JsonProcessingException e) {
            throw new SettingException(path + ", line " + line + " is not CSV: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private SettingException unreadable(IOException cause) {
        return new SettingException(
                cause instanceof CharacterCodingException
                        ? path + " is not UTF-8 or UTF-16 text; save it as \"CSV UTF-8\""
                        : "cannot read " + path + ": " + cause);
    }

    /** Also drops the apostrophe that keeps a spreadsheet from running a cell. */
    private static String trimmed(String cell) {
        String text = cell.replace('\u00a0', ' ').strip();
        boolean guarded = text.length() > 1 && text.charAt(0) == '\'' && "=+-@\t\r".indexOf(text.charAt(1)) >= 0;
        return guarded ? text.substring(1) : text;
    }

    private BufferedReader open() throws IOException {
        var bytes = new BufferedInputStream(Files.newInputStream(path));
        try {
            bytes.mark(2);
            int first = bytes.read();
            int second = bytes.read();
            bytes.reset();
            Charset charset = StandardCharsets.UTF_8;
            if (first == 0xff || second == 0) {
                charset = StandardCharsets.UTF_16LE;
            } else if (first == 0xfe || first == 0) {
                charset = StandardCharsets.UTF_16BE;
            }
            var text = new BufferedReader(new InputStreamReader(bytes, charset.newDecoder()));
            text.mark(1);
            if (text.read() != '\ufeff') {
                text.reset();
            }
            return text;
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    /** The separator that most often stands before a letter, which a decimal comma never does. */
    private static char separator(BufferedReader text) throws IOException {
        char[] start = new char[SAMPLE_CHARS];
        int length = text.read(start);
        int[] counts = new int[128];
        char pending = 0;
        for (int i = 0; i < length; i++) {
            if (",;\t|".indexOf(start[i]) >= 0) {
                pending = start[i];
            } else if (start[i] != '"' && start[i] != ' ') {
                counts[pending] += Character.isLetter(start[i]) ? 1 : 0;
                pending = 0;
            }
        }
        return Stream.of(',', ';', '\t', '|')
                .max(Comparator.comparingInt(separator -> counts[separator]))
                .orElseThrow();
    }
}
