package flashbed.report.internal.html;

import flashbed.report.internal.canvas.SvgCanvas;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Small pieces of markup. Whatever is called text here is escaped; whatever is called html is not. */
final class Html {
    private Html() {}

    static String escape(String text) {
        return SvgCanvas.escape(text);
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

    static String legend(List<String> keysHtml) {
        return "<div class=\"legend\">" + String.join("", keysHtml) + "</div>";
    }

    /** A command as a POSIX shell needs it. */
    static String command(List<String> arguments) {
        return element(
                "pre",
                arguments.stream()
                        .map(word ->
                                word.matches("[A-Za-z0-9_@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                        .collect(Collectors.joining(" ", "./flashbed ", "")));
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
