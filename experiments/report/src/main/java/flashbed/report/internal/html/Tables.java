package flashbed.report.internal.html;

import static flashbed.report.internal.html.Html.escape;

import flashbed.report.internal.canvas.SvgCanvas;
import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Estimate;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Row;
import java.util.List;
import java.util.function.Function;

/** Sortable tables with a row for each configuration. Their cells can hold bars, which stay readable at any number. */
final class Tables {
    private static final int MOST_ROWS_SHOWN = 30;
    static final String NOT_MEASURED = "<td class=\"none n\" title=\"not measured\">–</td>";

    /** @param cell gives a whole {@code td} element */
    record Column(String heading, boolean numeric, Function<Config, String> cell) {}

    private Tables() {}

    static String of(List<Config> configs, List<Column> columns) {
        boolean tall = configs.size() > MOST_ROWS_SHOWN;
        var html = new StringBuilder("<div class=\"scroll" + (tall ? " tall" : "") + "\"><table><thead><tr>");
        for (Column column : columns) {
            html.append(column.numeric() ? "<th class=\"n\">" : "<th>")
                    .append("<button>" + escape(column.heading()) + "</button></th>");
        }
        html.append("</tr></thead><tbody>\n");
        for (Config config : configs) {
            html.append("<tr>");
            columns.forEach(column -> html.append(column.cell().apply(config)));
            html.append("</tr>\n");
        }
        return html + "</tbody></table></div>\n"
                + (tall ? Html.aside(configs.size() + " rows. Click a heading to sort them.") : "");
    }

    /** One run's cell, whatever it holds. */
    static String cell(Row row, String column, boolean setting) {
        double number = row.numberOrNaN(column);
        if (row.text(column).isEmpty()) {
            return setting ? "<td class=\"none\" title=\"not used\">–</td>" : NOT_MEASURED;
        }
        if (Double.isNaN(number)) {
            return "<td>" + escape(row.text(column)) + "</td>";
        }
        return setting
                ? "<td data-v=\"" + number + "\">" + escape(Names.value(row, column)) + "</td>"
                : "<td class=\"n\" data-v=\"" + number + "\">" + Unit.of(column).format(number) + "</td>";
    }

    static Column setting(String column) {
        return new Column(
                Names.flag(column),
                false,
                config -> cell(config.first(), config.uses(column) ? column : Header.settingOf(column), true));
    }

    static Column number(String heading, String column) {
        return new Column(heading, true, config -> {
            Estimate value = config.estimate(column);
            return value.measured()
                    ? "<td class=\"n\" data-v=\"" + value.mean() + "\">" + shown(value, column) + "</td>"
                    : NOT_MEASURED;
        });
    }

    /** Bars from 0, on a scale that all of {@code configs} share. */
    static Column bars(String heading, String column, List<Config> configs) {
        double most = Unit.of(column) == Unit.RATIO ? 1 : most(configs, column);
        return new Column(heading, false, config -> {
            Estimate value = config.estimate(column);
            return value.measured()
                    ? barCell(value.mean(), bar("plain", value.mean() / most, ""), shown(value, column))
                    : NOT_MEASURED;
        });
    }

    static double most(List<Config> configs, String column) {
        return measured(configs, column).stream()
                .mapToDouble(config -> config.mean(column))
                .reduce(Double.MIN_NORMAL, Math::max);
    }

    static String barCell(double value, String barsHtml, String valueHtml) {
        return "<td class=\"bars\" data-v=\"" + value + "\"><div><span>" + valueHtml + "</span><div>" + barsHtml
                + "</div></div></td>";
    }

    static String bar(String style, double share, String text) {
        return "<i class=\"" + style + "\" style=\"width:" + SvgCanvas.number(100 * share) + "%\""
                + (text.isEmpty() ? "" : " title=\"" + escape(text) + "\"") + "></i>";
    }

    static String shown(Estimate value, String column) {
        return Unit.of(column).format(value.mean(), value.margin());
    }

    static List<Config> measured(List<Config> configs, String column) {
        return configs.stream()
                .filter(config -> config.estimate(column).measured())
                .toList();
    }
}
