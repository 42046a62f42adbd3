package flashbed.spark.internal;

/** A failure on an executor, as text and a stack trace, since the driver may not know a plug-in's exception class. */
final class RemoteFailure extends RuntimeException {
    RemoteFailure(String description, Throwable original) {
        super(description);
        setStackTrace(original.getStackTrace());
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // It stands in for the original, whose class its text names.
    public String toString() {
        return String.valueOf(getMessage());
    }
}
