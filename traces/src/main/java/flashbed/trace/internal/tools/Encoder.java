package flashbed.trace.internal.tools;

import flashbed.trace.internal.TraceStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes requests in one format. */
interface Encoder {
    /** Writes all of {@code stream}, and returns how many requests it kept. It adds what it lost to {@code notices}. */
    long write(TraceStream stream, OutputStream out, List<String> notices) throws IOException;
}
