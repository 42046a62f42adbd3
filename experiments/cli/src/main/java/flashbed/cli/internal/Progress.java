package flashbed.cli.internal;

import java.time.Duration;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar with the rate and the time left. It draws only on a terminal, and wipes itself when closed. */
public final class Progress implements AutoCloseable {
    private static final int STEPS = 1000;
    private static final int WIDTH = 79;
    private static final Duration QUIET_AT_FIRST = Duration.ofMillis(300);

    private final Console console;
    private final long startedNs = System.nanoTime();
    private @Nullable ProgressBar bar;
    private boolean closed;

    public Progress(Console console) {
        this.console = console;
    }

    /** @param share of the work that is done, or NaN if that is unknown */
    public void update(double share, long requests) {
        long elapsedNs = System.nanoTime() - startedNs;
        if (!console.terminal() || elapsedNs < QUIET_AT_FIRST.toNanos()) {
            return;
        }
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setInitialMax(Double.isNaN(share) ? -1 : STEPS)
                    .startsFrom(0, Duration.ofNanos(elapsedNs))
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .continuousUpdate()
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        bar.stepTo(Double.isNaN(share) ? 0 : (long) (share * STEPS));
        String left = share > 0
                ? String.format(Locale.ROOT, ", %.0f s left", (double) elapsedNs / 1e9 * (1 - share) / share)
                : "";
        bar.setExtraMessage(
                String.format(Locale.ROOT, "%.2f M requests/s%s", (double) requests * 1e3 / (double) elapsedNs, left));
    }

    /** The library's count of steps and its clocks would repeat the percentage and the time left. */
    private synchronized void draw(String line) {
        if (!closed) {
            console.err().print("\r" + line.replaceFirst("\\] +\\S+/\\S+ \\([^)]*\\)", "]") + "\033[K");
            console.err().flush();
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            draw("");
        }
        synchronized (this) {
            closed = true;
        }
    }
}
