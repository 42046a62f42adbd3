package flashbed.cli.internal;

import java.io.InputStream;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * Where a command reads and writes.
 *
 * @param out for results
 * @param err for progress, notices and errors
 * @param terminal whether {@code err} is a terminal, and so may show progress
 * @param arguments the whole command line
 */
public record Console(InputStream in, PrintWriter out, PrintWriter err, boolean terminal, List<String> arguments) {
    static final String WIPE_LINE = "\r\033[K";

    public void notice(String text) {
        say(terminal ? TextTable.wrapped("note: " + printable(text), width()) : "note: " + printable(text) + "\n");
    }

    /** Takes the place of a progress bar, which then draws itself again below. */
    private void say(String lines) {
        err.print(terminal ? WIPE_LINE + lines : lines);
        err.flush();
    }

    /** How many characters fit a line of {@code out}: any number, unless the launcher found it to be a terminal. */
    public int width() {
        return Integer.getInteger("flashbed.columns", Integer.MAX_VALUE);
    }

    /** Gives each notice the first time only. */
    Consumer<String> noticesOnce() {
        var said = new HashSet<String>();
        return text -> {
            if (said.add(text)) {
                notice(text);
            }
        };
    }

    public void error(String text) {
        say("flashbed: " + printable(text) + "\n");
    }

    /** Says what went wrong, with the stack trace under {@code --debug}. */
    public void error(String context, Throwable failure) {
        error(context + Failures.describe(failure));
        if (arguments.contains("--debug")) {
            failure.printStackTrace(err);
            err.flush();
        }
    }

    /** Keeps a user's text from moving the cursor or recolouring the terminal. */
    static String printable(String text) {
        var safe = new StringBuilder();
        text.codePoints().forEach(c -> safe.appendCodePoint(Character.isISOControl(c) && c != '\n' ? '?' : c));
        return safe.toString();
    }
}
