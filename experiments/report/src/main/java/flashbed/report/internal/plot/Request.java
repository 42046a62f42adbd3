package flashbed.report.internal.plot;

import flashbed.report.internal.data.Study;
import flashbed.settings.SettingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What to draw, as the user typed it. The report makes such requests too, and so can show each chart's command. */
public record Request(Path csv, Map<Option, List<String>> options) {
    public Request(Path csv) {
        this(csv, Map.of());
    }

    public Request with(Option option, String value) {
        var more = new EnumMap<Option, List<String>>(Option.class);
        more.putAll(options);
        more.put(option, Study.with(all(option), value));
        return new Request(csv, more);
    }

    /** With a switch, if {@code on}. */
    public Request with(Option option, boolean on) {
        return on ? with(option, "") : this;
    }

    /** With each of the values, as a comma list unless they are conditions. */
    public Request with(Option option, List<String> values) {
        Request request = this;
        for (String value : option == Option.WHERE || values.isEmpty() ? values : List.of(String.join(",", values))) {
            request = request.with(option, value);
        }
        return request;
    }

    boolean has(Option option) {
        return options.containsKey(option);
    }

    List<String> all(Option option) {
        return options.getOrDefault(option, List.of());
    }

    /** Empty if it was not given. */
    String text(Option option) {
        return String.join(",", all(option));
    }

    List<String> list(Option option) {
        return has(option) ? List.of(text(option).split(",", -1)) : List.of();
    }

    /** The options as words of a command line. */
    public List<String> arguments() {
        var words = new ArrayList<String>();
        options.forEach((option, values) -> values.forEach(value ->
                words.addAll(option.label().isEmpty() ? List.of(option.flag()) : List.of(option.flag(), value))));
        return words;
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new SettingException(otherwise);
        }
    }
}
