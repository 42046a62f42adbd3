package flashbed.cli.internal;

import flashbed.common.internal.Words;
import flashbed.harness.internal.sweep.Shards;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.IntSupplier;

/** Says how many of a sweep's runs are saved: now and then in a log, which shows no bar, and if the sweep ends early. */
final class SweepStatus implements AutoCloseable {
    private static final long EVERY_MS = Duration.ofSeconds(30).toMillis();

    private final Console console;
    private final Path out;
    private final int runs;
    private final IntSupplier saved;
    private final Timer timer = new Timer("flashbed-status", true);
    private final Thread onSignal;
    private volatile boolean complete;

    SweepStatus(Console console, Progress progress, Path out, int runs, IntSupplier saved) {
        this.console = console;
        this.out = out;
        this.runs = runs;
        this.saved = saved;
        this.onSignal = new Thread(() -> {
            progress.close();
            tellHowToGoOn("interrupted");
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
        if (!console.terminal()) {
            timer.schedule(new Report(), EVERY_MS, EVERY_MS);
        }
    }

    private final class Report extends TimerTask {
        private int reported = saved.getAsInt();

        @Override
        public void run() {
            if (saved.getAsInt() > reported) {
                reported = saved.getAsInt();
                console.notice(count());
            }
        }
    }

    private String count() {
        return String.format(Locale.ROOT, "%,d of ", saved.getAsInt()) + Words.count(runs, "run") + " saved in " + out;
    }

    private void tellHowToGoOn(String how) {
        // Earlier results that are whole stay as they are until the sweep ends.
        boolean reportable = saved.getAsInt() > 0 && Shards.isUnfinished(out);
        console.notice(how + " with " + count() + "; the same command does the rest"
                + (reportable ? ", and flashbed report " + out + " writes the results of those saved" : ""));
    }

    /** The sweep has written its results, and says the rest itself. */
    void complete() {
        complete = true;
    }

    @Override
    public void close() {
        timer.cancel();
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException interruptedAlready) {
            return;
        }
        if (!complete) {
            tellHowToGoOn("stopped");
        }
    }
}
