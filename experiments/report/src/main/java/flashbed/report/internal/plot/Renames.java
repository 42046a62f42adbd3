package flashbed.report.internal.plot;

import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Naming;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The {@code --rename} options. One applies to a whole name, to a part of one between commas, or to a part's value. */
final class Renames {
    private final Map<String, String> newByOld = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private final Set<String> seen = new LinkedHashSet<>();

    Renames(Request request) {
        for (String text : request.all(Option.RENAME)) {
            boolean list = text.matches("[^=,]+=[^=,]+(,[^=,]+=[^=,]+)+");
            for (String pair : list ? text.split(",", -1) : new String[] {text}) {
                String[] sides = pair.split("=", 2);
                Request.require(
                        sides.length == 2 && !sides[0].isBlank() && !sides[1].isBlank(),
                        "--rename " + pair + ": expected OLD=NEW, such as fifo=FIFO");
                newByOld.put(sides[0].strip(), sides[1].strip());
            }
        }
    }

    String of(String name) {
        seen.add(name);
        return find(name)
                .orElseGet(() -> Stream.of(name.split(", ", -1)).map(this::part).collect(Collectors.joining(", ")));
    }

    /** The name of a series that is one of several columns. */
    String ofColumn(String column) {
        return find(column).orElseGet(() -> of(Names.title(column)));
    }

    private String part(String part) {
        int value = part.indexOf(' ') + 1;
        return find(part)
                .or(() -> find(part.substring(value)).map(text -> part.substring(0, value) + text))
                .orElse(part);
    }

    private Optional<String> find(String name) {
        Optional<String> old = newByOld.keySet().stream()
                .filter(key -> key.replace(" ", "").equals(name.replace(" ", ""))
                        || Naming.stem(key).equals(name))
                .findFirst();
        old.ifPresent(used::add);
        return old.map(newByOld::get);
    }

    void checkAllUsed() {
        seen.remove("");
        newByOld.keySet()
                .forEach(old -> Request.require(
                        used.contains(old),
                        "--rename " + old + ": nothing in the figure has that name"
                                + (seen.isEmpty() ? "" : "; the names are: " + String.join("; ", seen))));
    }
}
