package flashbed.report.internal.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** A picture's text. It is drawn as outlines, so the file needs no font where it is shown. */
final class Lettering {
    static final int LINE_HEIGHT = 12;

    private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);

    private final Font font;

    Lettering() {
        System.setProperty("java.awt.headless", "true");
        try {
            font = new Font(Font.SANS_SERIF, Font.PLAIN, 9);
            if (font.getStringBounds("0", EXACT).isEmpty() || !font.canDisplay('0')) {
                throw new IllegalStateException("no font has digits");
            }
        } catch (RuntimeException | LinkageError | InternalError e) {
            throw new UncheckedIOException(
                    "plot cannot draw text, because Java finds no fonts here. Install fontconfig, FreeType, HarfBuzz and a"
                            + " font (on Debian: apt install fontconfig libharfbuzz0b fonts-dejavu-core), or plot on"
                            + " another machine. report.html needs none of them",
                    new IOException(e));
        }
    }

    Font font() {
        return font;
    }

    double width(String text) {
        return font.getStringBounds(text, EXACT).getWidth();
    }

    /** @param anchor how much of the text lies to the left of x, from 0 to 1 */
    void draw(Graphics2D g, String text, double x, double baseline, double anchor, double turnRadians) {
        if (!text.isEmpty()) {
            AffineTransform place = AffineTransform.getTranslateInstance(x, baseline);
            place.rotate(turnRadians);
            place.translate(-anchor * width(text), 0);
            g.setColor(Color.BLACK);
            g.fill(new TextLayout(text, font, EXACT).getOutline(place));
        }
    }

    /** Cuts out the middle of a text that is too wide, since names tend to differ at their ends. */
    String fitted(String text, double room) {
        String line = text.replaceAll("\\p{Cntrl}", " ");
        String fitted = line;
        for (int half = Math.min(200, line.length() / 2); half > 0 && width(fitted) > room; half--) {
            fitted = line.substring(0, half) + "…" + line.substring(line.length() - half);
        }
        return fitted;
    }

    List<String> wrapped(String text, double room) {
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
}
