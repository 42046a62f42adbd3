package flashbed.report.internal.canvas;

import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.PathIterator;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;

/**
 * One page of PDF, with the letters that it uses of Liberation Sans embedded. A text with letters that this font lacks,
 * such as Chinese ones, is drawn as outlines from the machine's fonts.
 */
public final class PdfCanvas implements Canvas {
    /** How far from its ends the control points of a quarter circle lie. */
    private static final float BEND = 0.5523f;

    private interface Step {
        void run() throws IOException;
    }

    private final PDPageContentStream page;
    private final PDType0Font font;
    private final Runnable lettersLacking;

    private PdfCanvas(PDPageContentStream page, PDType0Font font, Runnable lettersLacking) {
        this.page = page;
        this.font = font;
        this.lettersLacking = lettersLacking;
    }

    /** @param lettersLacking told of each text that has a letter which no font has */
    public static byte[] of(int width, int height, Consumer<Canvas> drawing, Runnable lettersLacking)
            throws IOException {
        System.setProperty("java.awt.headless", "true");
        try (var document = new PDDocument()) {
            var sheet = new PDPage(new PDRectangle(width, height));
            document.addPage(sheet);
            // The same figure gives the same bytes.
            document.setDocumentId(0L);
            PDType0Font font = PDType0Font.load(
                    document, new ByteArrayInputStream(Lettering.resource("ttf/LiberationSans-Regular.ttf")));
            try (var page = new PDPageContentStream(document, sheet)) {
                page.transform(new Matrix(1, 0, 0, -1, 0, height));
                page.setLineJoinStyle(1);
                drawing.accept(new PdfCanvas(page, font, lettersLacking));
            }
            var bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return bytes.toByteArray();
        }
    }

    @Override
    public void path(List<double[]> lines, Ink ink) {
        if (lines.isEmpty()) {
            return;
        }
        paint(ink, () -> {
            for (double[] line : lines) {
                page.moveTo((float) line[0], (float) line[1]);
                for (int i = 2; i < line.length; i += 2) {
                    page.lineTo((float) line[i], (float) line[i + 1]);
                }
                if (ink.fill() != Ink.NONE) {
                    page.closePath();
                }
            }
        });
    }

    @Override
    public void circle(double x, double y, double radius, Ink ink) {
        float cx = (float) x;
        float cy = (float) y;
        paint(ink, () -> {
            float dx = (float) radius;
            float dy = 0;
            page.moveTo(cx + dx, cy);
            for (int quarter = 0; quarter < 4; quarter++) {
                page.curveTo(
                        cx + dx - BEND * dy,
                        cy + dy + BEND * dx,
                        cx - dy + BEND * dx,
                        cy + dx + BEND * dy,
                        cx - dy,
                        cy + dx);
                float turned = -dy;
                dy = dx;
                dx = turned;
            }
            page.closePath();
        });
    }

    private void paint(Ink ink, Step outline) {
        apart(() -> {
            if (ink.stroke() != Ink.NONE) {
                page.setStrokingColor(part(ink.stroke(), 16), part(ink.stroke(), 8), part(ink.stroke(), 0));
                page.setLineWidth((float) ink.width());
                float[] dashes = new float[ink.dashes().size()];
                for (int i = 0; i < dashes.length; i++) {
                    dashes[i] = ink.dashes().get(i).floatValue();
                }
                page.setLineDashPattern(dashes, 0);
            }
            if (ink.fill() != Ink.NONE) {
                fillWith(ink.fill());
            }
            outline.run();
            if (ink.fill() == Ink.NONE) {
                page.stroke();
            } else if (ink.stroke() == Ink.NONE) {
                page.fill();
            } else {
                page.fillAndStroke();
            }
        });
    }

    private void fillWith(int rgb) throws IOException {
        page.setNonStrokingColor(part(rgb, 16), part(rgb, 8), part(rgb, 0));
    }

    private static float part(int rgb, int shift) {
        return (rgb >> shift & 0xff) / 255f;
    }

    @Override
    public void text(String text, double x, double baseline, double anchor, Lettering lettering) {
        String line = Lettering.printable(text);
        float size = (float) lettering.size();
        apart(() -> {
            fillWith(lettering.rgb());
            page.transform(Matrix.getRotateInstance(-Math.toRadians(lettering.degrees()), (float) x, (float) baseline));
            if (hasLetters(line)) {
                show(line, size, anchor);
            } else if (!outline(line, size, anchor)) {
                var known = new StringBuilder();
                for (int letter : line.codePoints().toArray()) {
                    known.appendCodePoint(hasLetters(Character.toString(letter)) ? letter : '□');
                }
                show(known.toString(), size, anchor);
                lettersLacking.run();
            }
        });
    }

    private boolean hasLetters(String text) throws IOException {
        try {
            return font.getStringWidth(text) >= 0;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private void show(String text, float size, double anchor) throws IOException {
        page.beginText();
        page.setFont(font, size);
        page.setTextMatrix(new Matrix(1, 0, 0, -1, (float) (-anchor * size * font.getStringWidth(text) / 1000), 0));
        page.showText(text);
        page.endText();
    }

    /** Tells whether the machine has fonts for the text. */
    private boolean outline(String text, float size, double anchor) throws IOException {
        Shape shape;
        try {
            Font system = new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont(size);
            if (system.canDisplayUpTo(text) >= 0) {
                return false;
            }
            shape = new TextLayout(text, system, new FontRenderContext(null, true, true)).getOutline(null);
        } catch (RuntimeException | LinkageError | InternalError e) {
            // Java throws any of these on a machine without fonts.
            return false;
        }
        page.transform(Matrix.getTranslateInstance(
                (float) (-anchor * shape.getBounds2D().getMaxX()), 0));
        float[] at = new float[6];
        for (PathIterator steps = shape.getPathIterator(null, 0.01); !steps.isDone(); steps.next()) {
            switch (steps.currentSegment(at)) {
                case PathIterator.SEG_MOVETO -> page.moveTo(at[0], at[1]);
                case PathIterator.SEG_LINETO -> page.lineTo(at[0], at[1]);
                default -> page.closePath();
            }
        }
        page.fill();
        return true;
    }

    @Override
    public void clipped(Box box, Runnable drawing) {
        apart(() -> {
            page.addRect((float) box.left(), (float) box.top(), (float) box.width(), (float) box.height());
            page.clip();
            drawing.run();
        });
    }

    /** Takes a step whose colours and transforms end with it. */
    private void apart(Step step) {
        try {
            page.saveGraphicsState();
            step.run();
            page.restoreGraphicsState();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
