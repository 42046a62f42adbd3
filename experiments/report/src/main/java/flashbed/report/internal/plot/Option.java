package flashbed.report.internal.plot;

import java.util.Locale;

/** What a {@link Request} can ask for: the options of {@code flashbed plot} that decide the figure. */
public enum Option {
    X("COLUMN", "What runs across. Names are drawn as bars, numbers as lines or points."),
    Y("COLUMN,...", "What runs up. Several columns must have one unit."),
    BY("SETTING,...", "Draws a series for each value."),
    FACET("SETTING,...", "Draws a panel for each value."),
    WHERE("COLUMN=VALUE", "Keeps only such rows: flash=10%, gc=quick,hot or time_seconds=500..560. May be repeated."),
    RELATIVE_TO(
            "SETTING=VALUE,...",
            "Divides each result by that of such a run on the same trace and size: cache=slab,gc=fifo."),
    MEAN_OVER("SETTING", "Draws the geometric mean over the values of a setting, usually trace."),
    SMOOTH("TIME|off", "Joins the intervals of a time series into spans of this length. Default: chosen for ratios."),
    CUMULATIVE("", "Draws a time series as totals and ratios since the end of the warm-up."),
    LOGX("", "Makes the x axis logarithmic."),
    LOGY("", "Makes the y axis logarithmic."),
    XLIM("LOW..HIGH", "The range of the x axis, such as 0..1GiB. Either end may be left out."),
    YLIM("LOW..HIGH", "The range of the y axis."),
    XLABEL("TEXT", "The title of the x axis. Default: the column and its unit."),
    YLABEL("TEXT", "The title of the y axis."),
    RENAME("OLD=NEW", "Gives a series, category or panel another name. May be repeated.");

    private final String label;
    private final String help;

    Option(String label, String help) {
        this.label = label;
        this.help = help;
    }

    public String flag() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What its value looks like; empty for a switch. */
    public String label() {
        return label;
    }

    public String help() {
        return help;
    }

    public boolean repeats() {
        return this == WHERE || this == RENAME || this == RELATIVE_TO || this == FACET;
    }
}
