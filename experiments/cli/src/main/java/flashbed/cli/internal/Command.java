package flashbed.cli.internal;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** A subcommand. Options are declared through picocli's model, which starts faster than its annotations. */
public interface Command {
    /** Adds the command's parameters and options. */
    void declare(CommandSpec spec);

    /** Gives the exit status. Bad input is a {@code SettingException} or {@code TraceException}. */
    int run(ParseResult arguments, Console console) throws Exception;
}
