package flashbed.cli.internal;

import flashbed.settings.SettingException;
import flashbed.settings.internal.Values;
import flashbed.trace.TraceException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;

/** What an exception means to the user. */
public final class Failures {
    public static final int RUN_FAILED = 1;
    public static final int BAD_INPUT = 2;

    private Failures() {}

    public static int exitStatus(Throwable failure) {
        boolean input = failure instanceof SettingException
                || failure instanceof TraceException
                || failure instanceof InvalidPathException;
        return input ? BAD_INPUT : RUN_FAILED;
    }

    public static String describe(Throwable failure) {
        if (exitStatus(failure) == BAD_INPUT || failure instanceof UncheckedIOException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory at " + Values.size(Runtime.getRuntime().maxMemory())
                    + "; use --scale or --sample with a smaller cache, replay fewer runs at once, or raise the limit with"
                    + " FLASHBED_JAVA_OPTS=-Xmx<size>";
        }
        return failure + " (--debug shows where)";
    }
}
