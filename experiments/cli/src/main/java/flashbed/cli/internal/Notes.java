package flashbed.cli.internal;

import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.plan.RunSpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Says each kind of notice once: with the range of its figures, and the fewest settings that pick out its runs. */
final class Notes {
    private static final int LONGEST_NAMING = 80;
    private static final Map<String, Double> UNITS =
            Map.of("KiB", 0x1p10, "MiB", 0x1p20, "GiB", 0x1p30, "TiB", 0x1p40, "ns", 1e-9, "us", 1e-6, "ms", 1e-3);
    /** A number that stands as a word of its own, with its unit. */
    private static final Pattern FIGURE =
            Pattern.compile("(?<![^ (])(\\d+(?:,\\d{3})*(?:\\.\\d+)?)(?:%| ?([KMGT]iB|B|[num]?s))?(?=[.,;:)]*(?: |$))");

    private record Note(RunSpec run, String text) {}

    private final Plan plan;
    private final Map<String, List<Note>> byKind = new LinkedHashMap<>();

    Notes(Plan plan) {
        this.plan = plan;
    }

    void add(RunSpec run, String text) {
        byKind.computeIfAbsent(FIGURE.matcher(text).replaceAll("#"), kind -> new ArrayList<>())
                .add(new Note(run, text));
    }

    List<String> lines() {
        return byKind.values().stream()
                .map(notes ->
                        naming(plan, notes.stream().map(Note::run).distinct().toList()) + merged(notes))
                .toList();
    }

    private static String merged(List<Note> notes) {
        List<List<MatchResult>> figures = notes.stream()
                .map(Note::text)
                .distinct()
                .map(text -> FIGURE.matcher(text).results().toList())
                .toList();
        var text = new StringBuilder();
        Matcher first = FIGURE.matcher(notes.get(0).text());
        for (int place = 0; first.find(); place++) {
            var values = new ArrayList<MatchResult>();
            for (List<MatchResult> ofNote : figures) {
                values.add(ofNote.get(place));
            }
            values.sort(Comparator.comparingDouble(Notes::amount));
            String least = values.get(0).group();
            String most = values.get(values.size() - 1).group();
            first.appendReplacement(text, least.equals(most) ? least : least + " to " + most);
        }
        return first.appendTail(text).toString();
    }

    private static double amount(MatchResult figure) {
        return Double.parseDouble(figure.group(1).replace(",", ""))
                * UNITS.getOrDefault(String.valueOf(figure.group(2)), 1.0);
    }

    /** Names some of a plan's runs before a message about them, unless they are all. */
    static String naming(Plan plan, List<RunSpec> runs) {
        if (runs.size() == plan.runs().size()) {
            return "";
        }
        String exactly = condition(plan, runs);
        if (runs.size() == 1 || (!exactly.isEmpty() && exactly.length() <= LONGEST_NAMING)) {
            return (exactly.isEmpty() ? plan.describe(runs.get(0)) : exactly) + ": ";
        }
        return String.format(
                        Locale.ROOT,
                        "%,d of %,d runs, such as ",
                        runs.size(),
                        plan.runs().size())
                + naming(plan, runs.subList(0, 1));
    }

    /** Such as {@code gc=quick,hot flash=5%}; empty if no values of the axes pick out just these runs. */
    private static String condition(Plan plan, List<RunSpec> runs) {
        var values = new LinkedHashMap<String, Set<String>>();
        for (String axis : plan.axes()) {
            values.put(
                    axis,
                    runs.stream().map(run -> shown(run, axis)).collect(Collectors.toCollection(LinkedHashSet::new)));
        }
        if (matches(plan, values) > runs.size()) {
            return "";
        }
        // The axes that the runs do not use say least, and then those that the user wrote last.
        List<String> axes = new ArrayList<>(plan.axes());
        axes.sort(Comparator.comparing(
                axis -> runs.stream().anyMatch(run -> Plan.shown(run, axis).isEmpty())));
        for (int i = axes.size() - 1; i >= 0; i--) {
            var fewer = new LinkedHashMap<>(values);
            fewer.remove(axes.get(i));
            values = matches(plan, fewer) == runs.size() ? fewer : values;
        }
        return values.entrySet().stream()
                .map(axis -> axis.getKey() + "=" + String.join(",", axis.getValue()))
                .collect(Collectors.joining(" "));
    }

    private static long matches(Plan plan, Map<String, Set<String>> values) {
        return plan.runs().stream()
                .filter(run -> values.entrySet().stream()
                        .allMatch(axis -> axis.getValue().contains(shown(run, axis.getKey()))))
                .count();
    }

    private static String shown(RunSpec run, String axis) {
        String value = Plan.shown(run, axis);
        // A number that the user did not type is a default that follows the run's size, and means nothing to them.
        boolean derived = !run.typed().containsKey(axis) && !axis.equals(Plan.TRACE) && value.matches("\\d+");
        return value.isEmpty() || derived ? "-" : value;
    }
}
