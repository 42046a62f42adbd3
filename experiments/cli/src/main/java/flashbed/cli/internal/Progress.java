package flashbed.cli.internal;

import flashbed.common.internal.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar with the runs that have ended, the rate and the time left. It draws only on a terminal, moves even
 * while nothing is reported to it, and wipes itself when closed.
 */
public final class Progress implements AutoCloseable {
    private static final int STEPS = 1000;
    private static final int WIDEST = 79;
    /** What the library may use, of which the bar gets about 16 characters. */
    private static final int BAR_WIDTH = 52;

    private static final Duration QUIET_AT_FIRST = Duration.ofMillis(300);

    private final Console console;
    private final String task;
    private final long startedNs = System.nanoTime();
    private final @Nullable ProgressBar bar;
    private double share = Double.NaN;
    private long requests;
    private String runs = "";
    private boolean drawn;
    private boolean closed;

    public Progress(Console console) {
        this(console, "");
    }

    /** @param task what is being done, unless that is replaying */
    Progress(Console console, String task) {
        this.console = console;
        this.task = task;
        this.bar = console.terminal()
                ? new ProgressBarBuilder()
                        .setInitialMax(STEPS)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(200)
                        .continuousUpdate()
                        .setConsumer(new DelegatingProgressBarConsumer(this::draw, BAR_WIDTH))
                        .build()
                : null;
    }

    /** @param shareDone of the work, or NaN if that is unknown */
    public void update(double shareDone, long requestsDone) {
        synchronized (this) {
            share = shareDone;
            requests = requestsDone;
        }
        if (bar != null && !Double.isNaN(shareDone)) {
            bar.stepTo((long) (shareDone * STEPS));
        }
    }

    synchronized void countRuns(int ended, int all) {
        runs = all > 1 ? String.format(Locale.ROOT, "%,d of ", ended) + Words.count(all, "run") : "";
    }

    /** Of the library's line, the percentage and the bar are kept. */
    private synchronized void draw(String line) {
        long elapsedNs = System.nanoTime() - startedNs;
        if (closed || elapsedNs < QUIET_AT_FIRST.toNanos()) {
            return;
        }
        double seconds = (double) elapsedNs / 1e9;
        var parts = new ArrayList<String>();
        parts.add(task);
        parts.add(runs);
        if (requests > 0) {
            parts.add(String.format(Locale.ROOT, "%.2f M requests/s", (double) requests / 1e6 / seconds));
        }
        parts.add(share > 0 ? time(seconds * (1 - share) / share) + " left" : time(seconds) + " so far");
        parts.removeIf(String::isEmpty);
        String text =
                (Double.isNaN(share) ? "" : line.substring(0, line.indexOf(']') + 1) + " ") + String.join(", ", parts);
        console.err()
                .print("\r" + text.substring(0, Math.min(text.length(), Math.min(WIDEST, console.width() - 1)))
                        + "\033[K");
        console.err().flush();
        drawn = true;
    }

    private static String time(double seconds) {
        if (seconds < 180) {
            return Math.round(seconds) + " s";
        }
        return seconds < 3 * 3600 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
    }

    @Override
    public void close() {
        synchronized (this) {
            if (drawn && !closed) {
                console.err().print(Console.WIPE_LINE);
                console.err().flush();
            }
            closed = true;
        }
        if (bar != null) {
            bar.close();
        }
    }
}
