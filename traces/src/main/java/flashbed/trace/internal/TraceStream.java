package flashbed.trace.internal;

import java.util.List;
import java.util.Map;

/** One pass over a trace, on one thread. */
public interface TraceStream extends AutoCloseable {
    /**
     * Refills {@code batch} with at least one request, or returns false at the end.
     *
     * @throws flashbed.trace.TraceException on bad input, and for a trace with no request at all
     */
    boolean next(RequestBatch batch);

    /** The share of the pass that is done, from 0 to 1, or NaN when its length is unknown. */
    double progress();

    /** After the end: what the user should know, such as times that ran backwards. Whole sentences. */
    List<String> notices();

    /** After the end: how many rows {@code --skip-bad-rows} left out. */
    long skippedRows();

    /** After the end: the SHA-256 in hex of each input as stored, by its argument. Empty unless asked for. */
    Map<String, String> checksums();

    @Override
    void close();
}
