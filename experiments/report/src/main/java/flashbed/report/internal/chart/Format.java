package flashbed.report.internal.chart;

import flashbed.report.internal.canvas.PdfCanvas;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;

/** The kinds of picture file. */
enum Format {
    /** The PDF, as pixels. */
    PNG {
        @Override
        byte[] encode(Picture picture, Runnable lettersLacking) throws IOException {
            try (PDDocument document = Loader.loadPDF(PDF.encode(picture, lettersLacking))) {
                var bytes = new ByteArrayOutputStream();
                ImageIO.write(new PDFRenderer(document).renderImageWithDPI(0, PNG_DOTS_PER_INCH), "png", bytes);
                return bytes.toByteArray();
            }
        }

        @Override
        boolean isHeldBy(Path file) throws IOException {
            return start(file).startsWith("\u0089PNG\r\n");
        }
    },
    SVG {
        @Override
        byte[] encode(Picture picture, Runnable lettersLacking) {
            return ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + picture.svg()).getBytes(StandardCharsets.UTF_8);
        }

        @Override
        boolean isHeldBy(Path file) throws IOException {
            return start(file).matches("(?s)[^<]{0,8}(<[?!][^>]*>\\s*)*<svg.*");
        }
    },
    PDF {
        @Override
        byte[] encode(Picture picture, Runnable lettersLacking) throws IOException {
            return PdfCanvas.of(picture.size().width(), picture.size().height(), picture::paint, lettersLacking);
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

    /** A hair over 300, since the renderer rounds the number of pixels down. */
    private static final float PNG_DOTS_PER_INCH = 300.001f;

    abstract byte[] encode(Picture picture, Runnable lettersLacking) throws IOException;

    abstract boolean isHeldBy(Path file) throws IOException;

    private static String start(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(1024), StandardCharsets.ISO_8859_1);
        }
    }
}
