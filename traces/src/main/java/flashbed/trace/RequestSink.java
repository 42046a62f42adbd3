package flashbed.trace;

/** Takes the requests that a format finds. A value that is out of range throws {@link TraceException}. */
public interface RequestSink {
    long SECOND_NS = 1_000_000_000;
    long MILLISECOND_NS = 1_000_000;
    long MICROSECOND_NS = 1_000;

    /** The value size in a trace that has no sizes, which {@code --object-size} then gives. */
    long NO_SIZE = Long.MIN_VALUE;

    /**
     * Sets the time of the requests that follow. A format with no times never calls it.
     *
     * @param timeNs from any origin; 0 or more
     * @param tickNs the resolution of the trace's clock; requests that share a time are spread over it
     */
    void at(long timeNs, long tickNs);

    /**
     * A request for an object.
     *
     * @param op an {@link Op} code
     * @param keyBytes 0 if the format has no key size
     * @param valueBytes on a get, 0 if unknown, so that a miss inserts nothing; or {@link #NO_SIZE}
     * @param ttlSeconds 0 for never
     */
    void request(byte op, long id, long keyBytes, long valueBytes, long ttlSeconds);

    /** A request to a disk; {@code --split} cuts it into the pages that it touches, or those that a delete covers. */
    void blocks(byte op, long volume, long offsetBytes, long lengthBytes);

    /** Counts a row that is valid but is no request. The user is told the count and the reason, a constant phrase. */
    void ignore(String reason);

    /** Tells the user how the trace was understood, in a whole sentence. */
    void notice(String sentence);
}
