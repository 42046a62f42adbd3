package flashbed.trace.internal.read;

import flashbed.trace.TraceException;
import flashbed.trace.TraceFormat;

/** Ends the run at a bad row or, with {@code --skip-bad-rows}, counts it. */
public final class BadRows {
    private final boolean skip;
    private long count;
    private String first = "";

    public BadRows(boolean skip) {
        this.skip = skip;
    }

    void report(String where, String problem, TraceFormat format) {
        if (!skip) {
            throw new TraceException(where + ": " + problem + ". It is read as " + format.name() + " ("
                    + format.summary() + "). Mend the file, name another --format, or go on with --skip-bad-rows");
        }
        if (count++ == 0) {
            first = where + ": " + problem;
        }
    }

    public long count() {
        return count;
    }

    /** The place and problem of the first one. */
    public String first() {
        return first;
    }
}
