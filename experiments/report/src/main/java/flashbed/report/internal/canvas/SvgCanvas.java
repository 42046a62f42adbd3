package flashbed.report.internal.canvas;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** SVG whose text is text, for a file of its own or inside a page. */
public final class SvgCanvas implements Canvas {
    private final StringBuilder svg = new StringBuilder();

    /** @param label what the picture shows, for those who cannot see it */
    public SvgCanvas(int width, int height, String label) {
        svg.append("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width + "pt\" height=\"" + height
                + "pt\" viewBox=\"0 0 " + width + " " + height + "\" role=\"img\" aria-label=\"" + escape(label)
                + "\" font-family=\"Liberation Sans, Arial, Helvetica, sans-serif\" stroke-linejoin=\"round\""
                // A reader that has none of these fonts scales its own to their width.
                + " style=\"font-size-adjust:ch-width 0.556\">\n");
    }

    @Override
    public void path(List<double[]> lines, Ink ink) {
        if (lines.isEmpty()) {
            return;
        }
        svg.append("<path d=\"");
        for (double[] line : lines) {
            for (int i = 0; i < line.length; i += 2) {
                svg.append(i == 0 ? 'M' : ' ')
                        .append(number(line[i]))
                        .append(' ')
                        .append(number(line[i + 1]));
            }
            svg.append(ink.fill() == Ink.NONE ? "" : "Z");
        }
        end(ink);
    }

    @Override
    public void circle(double x, double y, double radius, Ink ink) {
        svg.append("<circle cx=\"" + number(x) + "\" cy=\"" + number(y) + "\" r=\"" + number(radius));
        end(ink);
    }

    private void end(Ink ink) {
        svg.append("\" fill=\"").append(Ink.hex(ink.fill()));
        if (ink.stroke() != Ink.NONE) {
            svg.append("\" stroke=\"" + Ink.hex(ink.stroke()) + "\" stroke-width=\"" + number(ink.width()));
        }
        if (!ink.dashes().isEmpty()) {
            svg.append("\" stroke-dasharray=\"")
                    .append(ink.dashes().stream().map(SvgCanvas::number).collect(Collectors.joining(" ")));
        }
        svg.append("\"/>\n");
    }

    @Override
    public void text(String text, double x, double baseline, double anchor, Lettering lettering) {
        svg.append("<text x=\"" + number(x) + "\" y=\"" + number(baseline) + "\" font-size=\""
                        + number(lettering.size()))
                .append(anchor == 0 ? "" : "\" text-anchor=\"" + (anchor == 1 ? "end" : "middle"))
                .append(lettering.rgb() == 0 ? "" : "\" fill=\"" + Ink.hex(lettering.rgb()));
        if (lettering.degrees() != 0) {
            svg.append("\" transform=\"rotate(" + number(-lettering.degrees()) + " " + number(x) + " "
                    + number(baseline) + ")");
        }
        svg.append("\">").append(escape(text)).append("</text>\n");
    }

    /** An inner svg clips without an id, of which a page with many charts would need a register. */
    @Override
    public void clipped(Box box, Runnable drawing) {
        List<String> at = DoubleStream.of(box.left(), box.top(), box.width(), box.height())
                .mapToObj(SvgCanvas::number)
                .toList();
        svg.append("<svg x=\"" + at.get(0) + "\" y=\"" + at.get(1) + "\" width=\"" + at.get(2) + "\" height=\""
                + at.get(3) + "\" viewBox=\"" + String.join(" ", at) + "\">\n");
        drawing.run();
        svg.append("</svg>\n");
    }

    @Override
    public void described(String text, Runnable drawing) {
        svg.append("<g><title>").append(escape(text)).append("</title>");
        drawing.run();
        svg.append("</g>\n");
    }

    public String finish() {
        return svg + "</svg>\n";
    }

    /** Text for XML or HTML, inside an element or between double quotes. */
    public static String escape(String text) {
        return Lettering.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** To a tenth, which is finer than a screen or a press shows. */
    public static String number(double value) {
        long tenths = Math.round(value * 10);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString((double) tenths / 10);
    }
}
