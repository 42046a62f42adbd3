package flashbed.memcached.internal;

import org.jspecify.annotations.Nullable;

/** A connection's current request. One thread at a time works on it, and it is reused for the next. */
final class Request {
    private static final byte[] NONE = new byte[0];

    /** For a get, the cursor stands before the first key not yet answered. */
    final Line line = new Line();

    Verb verb = Verb.VERSION;
    /** The answer to a request that cannot be carried out. */
    @Nullable
    Answer error;

    /** Whether what follows it may be data, and so must not be read as commands. */
    boolean lostTrack;

    boolean noreply;
    byte[] key = NONE;
    /** The data, as an {@link Envelope}. */
    byte[] item = NONE;
    /** As the client gave it. */
    long exptime;
    /** The cas value to compare, or the delta; after an incr or decr, the new value. */
    long number;

    void clear() {
        line.clear();
        verb = Verb.VERSION;
        error = null;
        noreply = false;
        item = NONE;
        exptime = 0;
    }

    /** Whether the connection ends after it. */
    boolean isLast() {
        return verb == Verb.QUIT || lostTrack;
    }
}
