package flashbed.report.internal.chart;

import flashbed.settings.SettingException;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The size of a picture on paper, in points. Text keeps its size whatever the picture's. */
public record Size(int width, int height) {

    private static final Pattern FORM = Pattern.compile("([0-9]*\\.?[0-9]+)x([0-9]*\\.?[0-9]+)(in|cm|mm|pt)");
    private static final Map<String, Double> POINTS = Map.of("in", 72.0, "cm", 72 / 2.54, "mm", 72 / 25.4, "pt", 1.0);

    public static Size parse(String text) {
        Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
        if (parts.matches()) {
            double points = POINTS.getOrDefault(parts.group(3), 1.0);
            long width = Math.round(Double.parseDouble(parts.group(1)) * points);
            long height = Math.round(Double.parseDouble(parts.group(2)) * points);
            if (width >= 144 && height >= 126 && Math.max(width, height) <= 1440) {
                return new Size((int) width, (int) height);
            }
        }
        throw new SettingException("--size " + text
                + ": expected a size such as 3.3x2.4in, in in, cm, mm or pt, from 2x1.75in to 20x20in");
    }
}
