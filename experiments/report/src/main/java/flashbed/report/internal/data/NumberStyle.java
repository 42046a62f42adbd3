package flashbed.report.internal.data;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/** How a file writes its numbers. A spreadsheet may have added decimal commas, thousands marks and percent signs. */
enum NumberStyle {
    POINT('.', ','),
    COMMA(',', '.'),
    /** Nothing in the file tells whether 1,234 is over or under a thousand, so such a cell is not read as a number. */
    UNKNOWN('.', '.');

    private final char decimal;
    private final Pattern number;

    NumberStyle(char decimal, char thousands) {
        this.decimal = decimal;
        String marks = "[ \u202f'\u2019" + (thousands == decimal ? "" : thousands) + "]";
        this.number = Pattern.compile("[-+]?(?=[.,]?[0-9])([1-9][0-9]{0,2}(" + marks + "[0-9]{2,3})*" + marks
                + "[0-9]{3}|[0-9]*)([" + decimal + "][0-9]*)?([eE][-+]?[0-9]{1,2})?[ \u202f]?%?");
    }

    /** The style that alone explains most of the cells. */
    static NumberStyle of(List<String> cells, char separator) {
        int votes = 0;
        for (String cell : cells) {
            if (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0) {
                votes += (POINT.number.matcher(cell).matches() ? 1 : 0)
                        - (COMMA.number.matcher(cell).matches() ? 1 : 0);
            }
        }
        if (votes == 0) {
            return cells.stream().anyMatch(cell -> cell.indexOf(',') >= 0) || separator != ',' ? UNKNOWN : POINT;
        }
        return votes > 0 ? POINT : COMMA;
    }

    /** NaN if the text is not a number. */
    double parse(String text) {
        if (isPlain(text)) {
            return Double.parseDouble(text);
        }
        if (text.isEmpty() || !number.matcher(text).matches() || (this == UNKNOWN && text.contains("."))) {
            return Double.NaN;
        }
        var plain = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == decimal || Character.isLetterOrDigit(c) || c == '-') {
                plain.append(c == decimal ? '.' : c);
            }
        }
        return new BigDecimal(plain.toString())
                .movePointLeft(text.endsWith("%") ? 2 : 0)
                .doubleValue();
    }

    /** Digits, with one point among them where a point is the decimal mark: nearly every cell that flashbed writes. */
    private boolean isPlain(String text) {
        int point = this == POINT ? text.indexOf('.', 1) : -1;
        for (int i = 0; i < text.length(); i++) {
            if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
