package flashbed.report.internal.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** Small pieces of markup. Whatever is called text here is escaped; whatever is called html is not. */
final class Html {
    private Html() {}

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
    }

    static String aside(String text) {
        return "<p class=\"aside\">" + escape(text) + "</p>\n";
    }

    static String folded(String summaryText, String html) {
        return "<details>" + element("summary", summaryText) + html + "</details>\n";
    }

    /** Figures two abreast, of which those after the first {@code shown} are folded away. */
    static String gallery(List<String> figures, int shown) {
        int open = Math.min(shown, figures.size());
        return "<div class=\"gallery\">" + String.join("", figures.subList(0, open)) + "</div>\n"
                + (open == figures.size()
                        ? ""
                        : folded(
                                figures.size() - open + " more",
                                gallery(figures.subList(open, figures.size()), figures.size())));
    }

    static String figure(String captionText, String html) {
        return "<figure>" + (captionText.isEmpty() ? "" : element("figcaption", captionText)) + html + "</figure>\n";
    }

    /** A coordinate to a tenth, which is finer than a screen shows. */
    static String tenths(double value) {
        long tenths = Math.round(value * 10);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString((double) tenths / 10);
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
