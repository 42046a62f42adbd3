package flashbed.trace;

import java.nio.ByteBuffer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A format of records that all have one size. Buffers are little-endian, and are read by absolute index. */
public non-sealed interface BinaryFormat extends TraceFormat {
    /**
     * Works out how one file is laid out.
     *
     * @param head the file's first 128 KiB, or all of a shorter one
     * @param settings a value for each of {@link #settings()}
     * @return null if the file does not have this format
     * @throws TraceException if it surely has, yet cannot be read
     */
    @Nullable
    Layout layout(ByteBuffer head, Map<String, String> settings);

    /** Whether the record at index {@code at}, which decodes, is also typical of this format. Only detection asks. */
    default boolean recognizes(ByteBuffer bytes, int at) {
        return true;
    }

    /**
     * Where a file's records are.
     *
     * @param records how many the header promises, or 0 if it does not say
     */
    record Layout(int headerBytes, int recordBytes, long records, Decoder decoder) {
        /** The layout of a file with no header. */
        public Layout(int recordBytes, Decoder decoder) {
            this(0, recordBytes, 0, decoder);
        }
    }

    /** Turns records into requests. */
    @FunctionalInterface
    interface Decoder {
        /** Reports the requests of the record at index {@code at}, or throws {@link TraceException} first. */
        void decode(ByteBuffer bytes, int at, RequestSink out);
    }
}
