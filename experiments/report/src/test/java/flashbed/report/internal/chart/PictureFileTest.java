package flashbed.report.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import flashbed.report.internal.Folder;
import flashbed.report.internal.Plots;
import flashbed.report.internal.canvas.Box;
import flashbed.settings.SettingException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class PictureFileTest {
    @TempDir
    Path dir;

    private Path draw(String name, String size) throws IOException {
        Path csv = new Folder(dir).results("label,hit_ratio\n<script>,0.8\n'=SUM(1),0.2\n");
        return draw(name, size, new Plots().figure(csv, "--x label --y hit_ratio"));
    }

    private Path draw(String name, String size, Figure figure) throws IOException {
        var picture = new Picture(figure, "a & <b>", Size.parse(size), Picture.USUAL_FONT_SIZE);
        return Files.write(dir.resolve(name), new PictureFile(dir.resolve(name)).encode(picture, notice -> {}));
    }

    /** How many pixels of the first series' colour are in the left half for each in the right. */
    private static double leftOverRight(BufferedImage image) {
        int[] counts = new int[2];
        IntStream.range(0, image.getWidth() * image.getHeight())
                .filter(i -> (image.getRGB(i % image.getWidth(), i / image.getWidth()) & 0xffffff) == new Look(0).rgb())
                .forEach(i -> counts[2 * (i % image.getWidth()) / image.getWidth()]++);
        return (double) counts[0] / counts[1];
    }

    @Test
    void barsAreAsLongAsTheirValuesInPngAndPdf() throws IOException {
        BufferedImage png = ImageIO.read(draw("a.png", "4x3in").toFile());
        assertThat(png.getWidth()).isEqualTo(1200);
        assertThat(leftOverRight(png)).isCloseTo(4, within(0.15));
        try (PDDocument pdf = Loader.loadPDF(draw("a.pdf", "4x3in").toFile())) {
            assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(288);
            assertThat(leftOverRight(new PDFRenderer(pdf).renderImageWithDPI(0, 300)))
                    .isCloseTo(4, within(0.15));
        }
    }

    @Test
    void svgIsWellFormedAndHasTheAskedSize() throws Exception {
        Element svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(draw("a.svg", "10.16x7.62cm").toFile())
                .getDocumentElement();
        assertThat(svg.getAttribute("width") + svg.getAttribute("height")).isEqualTo("288pt216pt");
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getTextContent().lines()).contains("a & <b>", "<script>", "Hit ratio");
    }

    @Test
    void pdfHasItsTextAsTextInAnEmbeddedFont() throws IOException {
        try (PDDocument pdf = Loader.loadPDF(draw("a.pdf", "4x3in").toFile())) {
            PDResources resources = pdf.getPage(0).getResources();
            assertThat(resources.getFontNames())
                    .singleElement()
                    .satisfies(name ->
                            assertThat(resources.getFont(name).isEmbedded()).isTrue());
            assertThat(new PDFTextStripper().getText(pdf)).contains("a & <b>", "=SUM(1)");
        }
    }

    /** Checked by PDFBox, which places each letter by the widths of the embedded font. */
    @ParameterizedTest
    @ValueSource(
            strings = {"--x trace --by gc", "--x gc --by trace", "--x luns --by trace,gc", "--x luns --facet trace"})
    void atColumnSizeNoTwoLettersOverlapAndNoneLeavesThePage(String options) throws IOException {
        var rows = new StringBuilder("trace,gc,luns,hit_ratio\n");
        for (String trace : List.of("cloud.vscsi", "tencent.tsv", "oltp.lis", "wiki.txt")) {
            for (String gc : List.of("quick", "adaptive", "cost-benefit", "greedy")) {
                rows.append(trace + "," + gc + ",1,0." + rows.length() + "\n");
            }
        }
        Figure figure = new Plots().figure(new Folder(dir).results(rows.toString()), options + " --y hit_ratio");
        var letters = new ArrayList<Box>();
        var reader = new PDFTextStripper() {
            @Override
            protected void processTextPosition(TextPosition letter) {
                double x = letter.getTextMatrix().getTranslateX();
                double y = letter.getTextMatrix().getTranslateY();
                boolean level = letter.getTextMatrix().getShearY() == 0;
                letters.add(
                        level
                                ? new Box(x + 0.1, y, x + letter.getWidth() - 0.1, y + 0.7 * letter.getFontSize())
                                : Box.around(x, y, 0.5));
            }
        };
        try (PDDocument pdf = Loader.loadPDF(draw("a.pdf", "3.3x2.4in", figure).toFile())) {
            reader.getText(pdf);
        }

        assertThat(letters).hasSizeGreaterThan(60).allMatch(new Box(0, 0, 238, 173)::contains);
        assertThat(letters)
                .allMatch(letter -> letters.stream().filter(letter::overlaps).count() == 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.png", "a.svg", "a.pdf"})
    void replacesAPictureButNothingElse(String name) throws IOException {
        byte[] first = Files.readAllBytes(draw(name, "4x3in"));
        assertThat(Files.readAllBytes(draw(name, "5x3in"))).isNotEqualTo(first);
        Path other = new Folder(dir).write(name, "<html><svg></svg></html>");
        assertThatThrownBy(() -> draw(name, "4x3in")).isInstanceOf(SettingException.class);
        assertThat(other).hasContent("<html><svg></svg></html>");
    }

    @Test
    void keepsAPdfOfSeveralPages() throws IOException {
        try (var paper = new PDDocument()) {
            paper.addPage(new PDPage());
            paper.addPage(new PDPage());
            paper.save(dir.resolve("paper.pdf").toFile());
        }
        assertThatThrownBy(() -> draw("paper.pdf", "4x3in")).hasMessageContaining("not a single PDF picture");
    }
}
