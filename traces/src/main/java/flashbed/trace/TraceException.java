package flashbed.trace;

/** A trace that cannot be read. The message names the file, the line or offset, and the remedy. */
public final class TraceException extends RuntimeException {
    public TraceException(String message) {
        super(message);
    }

    public TraceException(String message, Throwable cause) {
        super(message, cause);
    }
}
