package flashbed.trace.internal.read;

import flashbed.trace.RequestSink;

/** Reports the requests of one input to a sink, a row at a time. */
public interface Feed extends AutoCloseable {
    /** Reports one row, if there is one, and returns false at the end. */
    boolean advance(RequestSink out);

    /** How much is done: bytes of a file as stored, or requests of a workload. */
    long position();

    @Override
    void close();
}
