package flashbed.trace;

import java.util.List;
import java.util.Map;

/** A format with one row of delimited fields on each line. */
public non-sealed interface TextFormat extends TraceFormat {
    /**
     * Makes the decoder for one file.
     *
     * @param header the file's column names as written, or none
     * @param settings a value for each of {@link #settings()}
     * @throws TraceException if this format cannot read a file with that header
     */
    Decoder decoder(List<String> header, Map<String, String> settings);

    /**
     * Makes the decoder for one file, for a format that must see the file's first rows to know how to read it.
     *
     * @param firstRows up to 250, of which any may be bad
     */
    default Decoder decoder(List<String> header, List<Row> firstRows, Map<String, String> settings) {
        return decoder(header, settings);
    }

    /** Whether a row that decodes is also typical of this format. Only detection asks. */
    default boolean recognizes(Row row) {
        return true;
    }

    /** Turns rows into requests. */
    @FunctionalInterface
    interface Decoder {
        /** Reports the row's requests, or throws {@link TraceException} before it has reported any. */
        void decode(Row row, RequestSink out);

        /** The fields that hold the key, or a block's volume and then its address. {@code trace info} names them. */
        default List<Integer> keyFields() {
            return List.of();
        }
    }
}
