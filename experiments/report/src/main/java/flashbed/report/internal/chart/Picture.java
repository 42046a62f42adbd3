package flashbed.report.internal.chart;

import flashbed.report.internal.canvas.Box;
import flashbed.report.internal.canvas.Canvas;
import flashbed.report.internal.canvas.Ink;
import flashbed.report.internal.canvas.Lettering;
import flashbed.report.internal.canvas.SvgCanvas;
import flashbed.settings.SettingException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Lays a figure out from the top: its title, its legend, and a grid of panels of one size. */
public final class Picture {
    public static final double USUAL_FONT_SIZE = 9;

    private static final double MARGIN = 3;
    /** The least width and height of a frame, in heights of a letter. */
    private static final int SMALLEST_FRAME = 3;

    private final List<Panel> panels;
    private final List<Axes> axes;
    private final Lettering lettering;
    private final List<String> title;
    private final Legend legend;
    private final Size size;
    private final int columns;
    private final int rows;
    /** Where all panels have the same title on an axis, it stands once. */
    private final boolean oneAcross;

    private final boolean oneUp;
    /** Whether only the first panel of a row needs labels on its y axis. */
    private final boolean sameUp;

    private double frameWidth;
    private double frameHeight;
    /** From the left edge to the first frame, and between two frames. */
    private double indent;

    private double gutter;

    /**
     * @param title empty for none
     * @throws SettingException if the text leaves no room for the panels
     */
    public Picture(Figure figure, String title, Size size, double fontSize) {
        this(figure, title, size, fontSize, columnsFor(figure.panels().size(), size), 0);
    }

    /** A picture of that width, as high as its panels and text need. */
    public static Picture ofWidth(Figure figure, String title, int width, double fontSize) {
        int count = figure.panels().size();
        Panel first = figure.panels().get(0);
        // Categories need room side by side.
        double narrowest =
                first.kind().hasCategories() ? 2.2 * first.across().ticks().size() + 6 : 0;
        int most = (int) Math.max(1, Math.min(width / 160.0, Math.min(3, width / (narrowest * fontSize))));
        int columns = count == 4 ? Math.min(2, most) : Math.min(count, most);
        // Points need room for their labels.
        boolean labelled = first.kind() == Panel.Kind.POINTS && first.series().size() > 4 && count <= 2;
        double frameHeight = labelled ? Math.min(260, 0.85 * width / columns) : Math.min(180, 0.62 * width / columns);
        return new Picture(figure, title, new Size(width, 0), fontSize, columns, Math.max(frameHeight, 8 * fontSize));
    }

    /** @param givenFrameHeight 0 to take what the size leaves */
    private Picture(Figure figure, String title, Size given, double fontSize, int columns, double givenFrameHeight) {
        this.panels = figure.panels();
        this.lettering = new Lettering(fontSize);
        this.axes = panels.stream().map(panel -> new Axes(panel, lettering)).toList();
        this.columns = columns;
        this.rows = (panels.size() + columns - 1) / columns;
        double room = given.width() - 2 * MARGIN;
        this.title = lettering.wrapped(title, room);
        this.legend = legend(figure, room, givenFrameHeight > 0 ? 200 : given.height() / 4.0);
        this.oneAcross = isShared(panel -> panel.across().title());
        this.oneUp = isShared(panel -> panel.up().title());
        this.sameUp = isShared(Panel::up);
        // Text wraps to the frames and the frames take what it leaves, which settles in a few rounds.
        frameWidth = room / columns;
        frameHeight = givenFrameHeight > 0 ? givenFrameHeight : (double) given.height() / rows;
        for (int round = 0; round < 4; round++) {
            fitWidth(given.width());
            if (givenFrameHeight == 0) {
                frameHeight = Math.max(1, (given.height() - textHeight()) / rows);
            }
        }
        this.size = givenFrameHeight > 0
                ? new Size(given.width(), (int) Math.ceil(textHeight() + rows * frameHeight))
                : given;
        if (Math.min(frameWidth, frameHeight) < SMALLEST_FRAME * fontSize
                || !axes.stream().allMatch(one -> one.fits(frameWidth))) {
            throw new SettingException("the labels do not fit in " + size.width() + "x" + size.height()
                    + "pt; raise --size, lower --font-size, shorten names with --rename, or draw less with --where");
        }
    }

    /** The number of columns that brings the panels nearest to half again as wide as high. */
    private static int columnsFor(int count, Size size) {
        return IntStream.rangeClosed(1, count)
                .boxed()
                .max(Comparator.comparingDouble(columns ->
                        Math.min(size.width() / 1.2 / columns, size.height() / Math.ceil((double) count / columns))))
                .orElseThrow();
    }

    /** A long legend is set a little smaller. */
    private Legend legend(Figure figure, double room, double usualHeight) {
        var usual = new Legend(figure, lettering, room);
        return usual.height() <= usualHeight ? usual : new Legend(figure, new Lettering(0.8 * lettering.size()), room);
    }

    private boolean isShared(Function<Panel, Object> part) {
        return panels.stream().map(part).distinct().count() == 1;
    }

    private void fitWidth(double width) {
        double titles = most(i -> titleUp(panels.get(i)).size() * lettering.lineHeight());
        double labels = most(i -> axes.get(i).left()) + 2;
        double overhang = most(i -> axes.get(i).overhang(frameWidth));
        double right = most(i -> axes.get(i).right());
        indent = MARGIN + Math.max(titles + labels, overhang);
        gutter = right + lettering.size() + (sameUp ? 0 : labels) + (oneUp ? 0 : titles);
        frameWidth = Math.max(1, (width - indent - (columns - 1) * gutter - right - MARGIN) / columns);
    }

    private double most(IntToDoubleFunction ofPanel) {
        return IntStream.range(0, panels.size()).mapToDouble(ofPanel).max().orElse(0);
    }

    private List<String> titleUp(Panel panel) {
        return lettering.wrapped(panel.up().title(), (oneUp ? rows : 1) * frameHeight + 2 * lettering.lineHeight());
    }

    private List<String> titleAcross(Panel panel) {
        return lettering.wrapped(panel.across().title(), oneAcross ? gridWidth() + 2 * MARGIN : frameWidth);
    }

    private List<String> heading(Panel panel) {
        return lettering.wrapped(panel.title(), frameWidth + 2 * MARGIN);
    }

    private double gridWidth() {
        return columns * frameWidth + (columns - 1) * gutter;
    }

    private double top() {
        return MARGIN + title.size() * lettering.lineHeight() + (title.isEmpty() ? 0 : 2);
    }

    private double aboveFrame() {
        return 2 + most(i -> heading(panels.get(i)).size() * lettering.lineHeight());
    }

    private double labelsHeight() {
        return most(i -> axes.get(i).below(frameWidth));
    }

    private double titlesHeight() {
        return most(i -> titleAcross(panels.get(i)).size() * lettering.lineHeight());
    }

    /** From the foot of one row of frames to the top of the next. */
    private double betweenRows() {
        return labelsHeight() + (oneAcross ? 0 : titlesHeight()) + 0.8 * lettering.size() + aboveFrame();
    }

    /** All the height but the frames'. */
    private double textHeight() {
        return top()
                + legend.height()
                + aboveFrame()
                + (rows - 1) * betweenRows()
                + labelsHeight()
                + titlesHeight()
                + MARGIN;
    }

    Size size() {
        return size;
    }

    public String svg() {
        Panel first = panels.get(0);
        var canvas = new SvgCanvas(
                size.width(),
                size.height(),
                first.up().title() + " over " + first.across().title());
        paint(canvas);
        return canvas.finish();
    }

    void paint(Canvas canvas) {
        canvas.box(new Box(0, 0, size.width(), size.height()), Ink.fill(Ink.WHITE));
        centred(canvas, title, size.width() / 2.0, MARGIN);
        legend.paint(canvas, MARGIN, top());
        double gridTop = top() + legend.height() + aboveFrame();
        double pitch = frameHeight + betweenRows();
        double labelsHeight = labelsHeight();
        double labelsWidth = most(i -> axes.get(i).left()) + 2;
        for (int i = 0; i < panels.size(); i++) {
            Panel panel = panels.get(i);
            int row = i / columns;
            double left = indent + (i % columns) * (frameWidth + gutter);
            var box = new Box(left, gridTop + row * pitch, left + frameWidth, gridTop + row * pitch + frameHeight);
            var frame = new Frame(canvas, box, panel.across(), panel.up(), lettering);
            var marks = new Marks(panel, frame);
            marks.paintBackground();
            axes.get(i).paint(frame, !sameUp || i % columns == 0);
            marks.paint();
            List<String> heading = heading(panel);
            centred(canvas, heading, left + frameWidth / 2, box.top() - 1 - heading.size() * lettering.lineHeight());
            if (!oneAcross) {
                centred(canvas, titleAcross(panel), left + frameWidth / 2, box.bottom() + labelsHeight);
            }
            if (!oneUp) {
                upright(canvas, titleUp(panel), left - labelsWidth, box.top() + frameHeight / 2);
            }
        }
        double gridBottom = gridTop + (rows - 1) * pitch + frameHeight;
        if (oneAcross) {
            centred(canvas, titleAcross(panels.get(0)), indent + gridWidth() / 2, gridBottom + labelsHeight);
        }
        if (oneUp) {
            upright(canvas, titleUp(panels.get(0)), indent - labelsWidth, (gridTop + gridBottom) / 2);
        }
    }

    private void centred(Canvas canvas, List<String> lines, double x, double top) {
        for (int i = 0; i < lines.size(); i++) {
            canvas.text(lines.get(i), x, top + lettering.size() + i * lettering.lineHeight(), 0.5, lettering);
        }
    }

    /** Lines that read upwards and end at {@code right}. They move down where they would leave the page. */
    private void upright(Canvas canvas, List<String> lines, double right, double middle) {
        double y = Math.max(middle, 1 + lettering.widest(lines) / 2);
        for (int i = 0; i < lines.size(); i++) {
            double baseline = right - (lines.size() - i) * lettering.lineHeight() + 0.9 * lettering.size();
            canvas.text(lines.get(i), baseline, y, 0.5, lettering.turned(90));
        }
    }
}
