package flashbed.report.internal.plot;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** The kinds of picture file. */
enum Format {
    PNG {
        @Override
        byte[] encode(Picture picture) throws IOException {
            double zoom = PNG_DOTS_PER_INCH / 72.0;
            var image = new BufferedImage(
                    (int) (picture.size().width() * zoom),
                    (int) (picture.size().height() * zoom),
                    BufferedImage.TYPE_INT_RGB);
            Graphics2D g = image.createGraphics();
            g.scale(zoom, zoom);
            picture.paint(g);
            g.dispose();
            var bytes = new ByteArrayOutputStream();
            ImageIO.write(image, "png", bytes);
            return bytes.toByteArray();
        }

        @Override
        boolean isHeldBy(Path file) throws IOException {
            return start(file).startsWith("\u0089PNG\r\n");
        }
    },
    SVG {
        @Override
        byte[] encode(Picture picture) throws IOException {
            Size size = picture.size();
            var g = new VectorGraphics2D();
            picture.paint(g);
            var bytes = new ByteArrayOutputStream();
            new SVGProcessor()
                    .getDocument(g.getCommands(), new PageSize(size.width(), size.height()))
                    .writeTo(bytes);
            // The library takes a unit for a millimetre, and names a DTD on the web.
            return bytes.toString(StandardCharsets.UTF_8)
                    .replaceFirst("<!DOCTYPE[^>]*>", "")
                    .replaceFirst(" width=\"[^\"]*\"", " width=\"" + size.width() + "pt\"")
                    .replaceFirst(" height=\"[^\"]*\"", " height=\"" + size.height() + "pt\"")
                    .getBytes(StandardCharsets.UTF_8);
        }

        @Override
        boolean isHeldBy(Path file) throws IOException {
            return start(file).matches("(?s)[^<]{0,8}(<[?!][^>]*>\\s*)*<svg.*");
        }
    },
    PDF {
        @Override
        byte[] encode(Picture picture) throws IOException {
            Size size = picture.size();
            try (var document = new PDDocument()) {
                var page = new PDPage(new PDRectangle(size.width(), size.height()));
                document.addPage(page);
                var g = new PdfBoxGraphics2D(document, size.width(), size.height());
                picture.paint(g);
                g.dispose();
                try (var content = new PDPageContentStream(document, page)) {
                    content.drawForm(g.getXFormObject());
                }
                var bytes = new ByteArrayOutputStream();
                document.save(bytes);
                return bytes.toByteArray();
            }
        }

        /** A PDF of several pages is somebody's paper, not a picture. */
        @Override
        boolean isHeldBy(Path file) throws IOException {
            if (!start(file).startsWith("%PDF-")) {
                return false;
            }
            try (PDDocument document = Loader.loadPDF(file.toFile())) {
                return document.getNumberOfPages() == 1;
            }
        }
    };

    private static final int PNG_DOTS_PER_INCH = 300;

    abstract byte[] encode(Picture picture) throws IOException;

    abstract boolean isHeldBy(Path file) throws IOException;

    private static String start(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(1024), StandardCharsets.ISO_8859_1);
        }
    }
}
