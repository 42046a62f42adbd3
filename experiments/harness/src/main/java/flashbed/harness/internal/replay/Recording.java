package flashbed.harness.internal.replay;

import org.jspecify.annotations.Nullable;

/**
 * What runs record beside their rows.
 *
 * @param history whether to keep the time series and what the blocks held, which only a caller that reads them should pay for
 * @param events where the runs' events go; null for nowhere
 */
public record Recording(boolean history, @Nullable EventFile events) {
    static final Recording USUAL = new Recording(true, null);
}
