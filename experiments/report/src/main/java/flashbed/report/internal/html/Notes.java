package flashbed.report.internal.html;

import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Manifest;
import flashbed.report.internal.data.Study;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The runs' notices, numbered. Those that differ only in their figures share a number, and show the range of each. */
final class Notes {
    private static final Pattern FIGURE =
            Pattern.compile("(?<![A-Za-z0-9])([0-9]+(?:,[0-9]{3})*(?:\\.[0-9]+)?)((?:[KMGT]i)?B\\b)?");
    private static final int MOST_SHOWN = 6;

    private final Manifest manifest;
    private final Map<String, List<String>> byKind;

    Notes(Study study, Manifest manifest) {
        this.manifest = manifest;
        this.byKind = Config.group(
                study.configs().stream().flatMap(this::of).distinct().toList(), Notes::kind);
    }

    private Stream<String> of(Config config) {
        return config.runs().stream()
                .flatMap(run -> manifest.notices().getOrDefault(run.text(Header.RUN), List.of()).stream())
                .distinct();
    }

    private static String kind(String notice) {
        return FIGURE.matcher(notice).replaceAll("\0");
    }

    boolean isEmpty() {
        return byKind.isEmpty();
    }

    String cell(Config config) {
        List<String> kinds = List.copyOf(byKind.keySet());
        return Config.group(of(config).toList(), Notes::kind).entrySet().stream()
                .map(note -> "<b title=\"" + Html.escape(merged(note.getValue())) + "\">"
                        + (kinds.indexOf(note.getKey()) + 1) + "</b>")
                .collect(Collectors.joining(" ", "<td class=\"notes\">", "</td>"));
    }

    String html() {
        List<String> items = byKind.values().stream()
                .map(notices -> Html.element("li", merged(notices).replaceFirst("\\.?$", ".")))
                .toList();
        int shown = Math.min(items.size(), MOST_SHOWN);
        String rest =
                "<ol start=\"" + (shown + 1) + "\">" + String.join("", items.subList(shown, items.size())) + "</ol>";
        return isEmpty()
                ? ""
                : "<div class=\"notices\"><b>Read before quoting these numbers</b><ol>"
                        + String.join("", items.subList(0, shown)) + "</ol>"
                        + (shown < items.size() ? Html.folded(items.size() - shown + " more", rest) : "") + "</div>\n";
    }

    private static String merged(List<String> notices) {
        List<List<MatchResult>> figures = notices.stream()
                .map(notice -> FIGURE.matcher(notice).results().toList())
                .toList();
        var text = new StringBuilder();
        Matcher first = FIGURE.matcher(notices.get(0));
        for (int i = 0; first.find(); i++) {
            int place = i;
            List<String> values = figures.stream()
                    .map(ofNotice -> ofNotice.get(place))
                    .sorted(Comparator.comparingDouble(Notes::value))
                    .map(MatchResult::group)
                    .distinct()
                    .toList();
            first.appendReplacement(
                    text, values.get(0) + (values.size() > 1 ? " to " + values.get(values.size() - 1) : ""));
        }
        return first.appendTail(text).toString();
    }

    private static double value(MatchResult figure) {
        int power =
                figure.group(2) == null ? 0 : "BKMGT".indexOf(figure.group(2).charAt(0));
        return Double.parseDouble(figure.group(1).replace(",", "")) * Math.pow(1024, power);
    }
}
