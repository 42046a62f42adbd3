package flashbed.cli.internal;

import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.results.ResultFolder;
import flashbed.settings.internal.Values;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the subcommand, parses its arguments, and turns failures into a message and an exit status. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        var out = new PrintWriter(new StandardOutput(), false, StandardCharsets.UTF_8);
        var err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        boolean terminal = Boolean.getBoolean("flashbed.terminal");
        System.exit(run(new Console(new FileInputStream(FileDescriptor.in), out, err, terminal, List.of(arguments))));
    }

    /** Runs the console's command line, and gives its exit status. */
    public static int run(Console console) {
        try {
            int status = dispatch(console);
            if (console.out().checkError()) {
                console.error("cannot write to standard output");
                return Math.max(status, Failures.RUN_FAILED);
            }
            return status;
        } catch (Exception | Error e) {
            console.out().flush();
            console.error("", e);
            return Failures.exitStatus(e);
        }
    }

    private static int dispatch(Console console) throws Exception {
        var words = new ArrayList<>(console.arguments());
        words.removeIf("--debug"::equals);
        if (words.equals(List.of("--version")) || words.equals(List.of("-V"))) {
            console.out().println("flashbed " + ResultFolder.version());
            return 0;
        }
        if (!words.isEmpty() && words.get(0).equals("help")) {
            words.remove(0);
            words.add("--help");
        }
        for (Commands.Entry entry : Commands.ALL) {
            List<String> name = List.of(entry.name().split(" "));
            if (words.size() >= name.size() && words.subList(0, name.size()).equals(name)) {
                return run(entry, words.subList(name.size(), words.size()), console);
            }
        }
        if (words.contains("--help") || words.contains("-h")) {
            console.out().print(Commands.overview());
            return 0;
        }
        if (!words.isEmpty()) {
            String typed =
                    String.join(" ", words.subList(0, words.get(0).equals("trace") ? Math.min(2, words.size()) : 1));
            List<String> names = Commands.ALL.stream().map(Commands.Entry::name).toList();
            console.error("there is no command '" + typed + "'" + Values.didYouMean(typed, names));
        }
        console.err().print(Commands.overview());
        console.err().flush();
        return Failures.BAD_INPUT;
    }

    private static int run(Commands.Entry entry, List<String> words, Console console) throws Exception {
        Catalog catalog = Plugins.catalog(Plugins.jars(words));
        Command command = entry.create().apply(catalog);
        CommandSpec spec = specOf(entry, command);
        var parser = new CommandLine(spec).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        ParseResult arguments;
        try {
            arguments = parser.parseArgs(words.toArray(String[]::new));
        } catch (ParameterException e) {
            console.error(explain(e, spec) + " (see flashbed " + entry.name() + " --help)");
            return Failures.BAD_INPUT;
        }
        if (arguments.isUsageHelpRequested()) {
            Usage.print(parser, catalog, console);
            return 0;
        }
        return command.run(arguments, console);
    }

    static CommandSpec specOf(Commands.Entry entry, Command command) {
        CommandSpec spec = CommandSpec.create().interpolateVariables(false).name("flashbed " + entry.name());
        spec.usageMessage().description(entry.summary()).sortOptions(false).abbreviateSynopsis(true);
        command.declare(spec);
        spec.addOption(Options.flag("--debug", "Shows a stack trace with each error."));
        return spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Shows this.")
                .build());
    }

    private static String explain(ParameterException failure, CommandSpec spec) {
        if (failure instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
            String typed = unmatched.getUnmatched().get(0).split("=", 2)[0];
            return "there is no option " + typed
                    + Values.didYouMean(typed, spec.optionsMap().keySet());
        }
        return String.valueOf(failure.getMessage());
    }
}
