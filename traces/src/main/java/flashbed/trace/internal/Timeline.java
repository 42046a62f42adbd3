package flashbed.trace.internal;

import java.util.List;

/** One playing of a trace's inputs, in which each request has a time of its own. */
interface Timeline extends AutoCloseable {
    /** Refills {@code batch}, or returns false at the end. */
    boolean next(RequestBatch batch);

    /** The length of a tick of the trace's clock, in the latest batch. */
    long tickNs();

    /** From 0 to 1, or NaN if an input's length is unknown. */
    double progress();

    List<String> notices();

    long skippedRows();

    @Override
    void close();
}
