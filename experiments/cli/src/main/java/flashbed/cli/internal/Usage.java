package flashbed.cli.internal;

import flashbed.harness.internal.plan.Catalog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** A command's {@code --help}. Many options stand in sections: the common settings, the command's own, then by layer. */
final class Usage {
    private static final int WIDEST = 110;
    /** The least that picocli lays out. */
    private static final int NARROWEST = 55;

    private static final int MOST_WITHOUT_SECTIONS = 30;
    private static final String COMMON = "Common settings";
    private static final String OWN = "This command";
    private static final List<String> COMMON_FLAGS = List.of(
            "--port",
            "--cache",
            "--flash",
            "--dram",
            "--gc",
            "--ops",
            "--admission",
            "--ssd",
            "--warmup",
            "--limit",
            "--device",
            "--device-path",
            "--out");

    private Usage() {}

    static void print(CommandLine parser, Catalog catalog, Console console) {
        int width = Math.max(NARROWEST, Math.min(WIDEST, console.width()));
        parser.getCommandSpec().usageMessage().width(width).longOptionsMaxWidth(Math.max(20, width / 4 + 1));
        List<OptionSpec> options = parser.getCommandSpec().options();
        if (options.size() > MOST_WITHOUT_SECTIONS) {
            parser.getHelpSectionMap()
                    .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> sections(help, options, catalog));
        }
        parser.usage(console.out(), Help.Ansi.OFF);
    }

    private static String sections(Help help, List<OptionSpec> options, Catalog catalog) {
        var headingOf = new HashMap<String, String>();
        Map<String, List<OptionSpec>> sections = new LinkedHashMap<>();
        sections.put(COMMON, new ArrayList<>());
        sections.put(OWN, new ArrayList<>());
        catalog.groups()
                .forEach((heading, settings) ->
                        settings.forEach(setting -> headingOf.put("--" + setting.name(), heading)));
        COMMON_FLAGS.forEach(flag -> headingOf.put(flag, COMMON));
        options.stream()
                .sorted(Comparator.comparingInt(option -> COMMON_FLAGS.indexOf(option.longestName())))
                .forEach(option -> sections.computeIfAbsent(
                                headingOf.getOrDefault(option.longestName(), OWN), heading -> new ArrayList<>())
                        .add(option));
        var text = new StringBuilder();
        sections.forEach((heading, members) ->
                text.append("\n" + heading + ":\n").append(help.optionListExcludingGroups(members)));
        return text.toString();
    }
}
