package flashbed.report.internal.canvas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * How text is set. It is measured by the widths of Helvetica, which Liberation Sans and Arial share, so a layout needs no
 * font on the machine and is the same in every format.
 *
 * @param degrees by which the text is turned against the clock
 */
public record Lettering(double size, int rgb, double degrees) {
    private static final Pattern METRIC = Pattern.compile("C ([0-9]+) ; WX ([0-9]+) .*");
    private static final double[] ASCII_WIDTHS = readWidths();
    private static final int FIRST_WIDE_LETTER = 0x2000;

    public Lettering(double size) {
        this(size, 0, 0);
    }

    private static double[] readWidths() {
        double[] widths = new double[127];
        new String(resource("afm/Helvetica.afm"), StandardCharsets.ISO_8859_1)
                .lines()
                .takeWhile(line -> !line.startsWith("C 161 "))
                .map(METRIC::matcher)
                .filter(metric -> metric.matches() && Integer.parseInt(metric.group(1)) < widths.length)
                .forEach(metric -> widths[Integer.parseInt(metric.group(1))] = Integer.parseInt(metric.group(2)) / 1e3);
        return widths;
    }

    /** A file that comes with PDFBox. */
    static byte[] resource(String name) {
        try (InputStream in = Lettering.class.getResourceAsStream("/org/apache/pdfbox/resources/" + name)) {
            return Objects.requireNonNull(in, name).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Lettering turned(double newDegrees) {
        return new Lettering(size, rgb, newDegrees);
    }

    public double lineHeight() {
        return 1.25 * size;
    }

    /** How far under the middle of a line of digits its baseline lies. */
    public double middle() {
        return 0.35 * size;
    }

    public double width(String text) {
        return size
                * text.codePoints()
                        .mapToDouble(c -> c < ASCII_WIDTHS.length ? ASCII_WIDTHS[c] : c < FIRST_WIDE_LETTER ? 0.62 : 1)
                        .sum();
    }

    public double widest(List<String> texts) {
        return texts.stream().mapToDouble(this::width).max().orElse(0);
    }

    /** Cuts out the middle of a text that is too wide, since names tend to differ at their ends. */
    public String fitted(String text, double room) {
        int[] letters = text.codePoints().toArray();
        String fitted = text;
        for (int half = Math.min(200, letters.length / 2); half > 0 && width(fitted) > room + 1e-6; half--) {
            fitted = new String(letters, 0, half) + "…" + new String(letters, letters.length - half, half);
        }
        return fitted;
    }

    /** A remark in brackets gets a line of its own, if two lines are needed and enough. */
    public List<String> wrapped(String text, double room) {
        List<String> halves = List.of(text.split(" (?=\\()", 2));
        if (width(text) > room && widest(halves) <= room) {
            return halves;
        }
        var lines = new ArrayList<String>();
        for (String word : text.strip().split("\\s+", -1)) {
            int last = lines.size() - 1;
            if (last >= 0 && width(lines.get(last) + " " + word) <= room) {
                lines.set(last, lines.get(last) + " " + word);
            } else if (!word.isEmpty()) {
                lines.add(fitted(word, room));
            }
        }
        return lines;
    }

    /** Without the characters that XML forbids and no font draws. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\x{fffe}\\x{ffff}]", " ");
    }
}
