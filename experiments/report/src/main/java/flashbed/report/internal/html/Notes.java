package flashbed.report.internal.html;

import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Manifest;
import flashbed.report.internal.data.Study;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The runs' notices, numbered. Those that differ only in their first figure share a number, and show its range. */
final class Notes {
    private static final Pattern FIGURE = Pattern.compile("[0-9]+(\\.[0-9]+)?");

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
        return FIGURE.matcher(notice).replaceFirst("0");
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
        return isEmpty()
                ? ""
                : byKind.values().stream()
                        .map(notices -> Html.element("li", merged(notices) + "."))
                        .collect(Collectors.joining(
                                "",
                                "<div class=\"notices\"><b>Read before quoting these numbers</b><ol>",
                                "</ol></div>\n"));
    }

    private static String merged(List<String> notices) {
        if (notices.size() == 1) {
            return notices.get(0);
        }
        List<String> figures = notices.stream()
                .flatMap(notice -> FIGURE.matcher(notice).results().limit(1))
                .map(figure -> figure.group())
                .sorted(Comparator.comparingDouble(Double::parseDouble))
                .toList();
        return FIGURE.matcher(notices.get(0)).replaceFirst(figures.get(0) + " to " + figures.get(figures.size() - 1));
    }
}
