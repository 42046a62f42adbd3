package flashbed.trace.internal.tools;

import flashbed.trace.RequestSink;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes Twitter's CSV. A key is written as its id, so that reading it back gives the same id. */
final class TwitterEncoder implements Encoder {
    private static final List<String> OP_NAMES = List.of("get", "set", "add", "replace", "delete", "incr");

    @Override
    public long write(TraceStream stream, OutputStream out, List<String> notices) throws IOException {
        long written = 0;
        StringBuilder text = new StringBuilder();
        for (RequestBatch batch = new RequestBatch(); stream.next(batch); written += batch.count) {
            text.setLength(0);
            for (int i = 0; i < batch.count; i++) {
                text.append(batch.timesNs[i] / RequestSink.SECOND_NS).append(',');
                appendUnsigned(text, batch.ids[i]);
                text.append(',').append(batch.keySizes[i]);
                text.append(',').append(batch.valueSizes[i]);
                text.append(",0,").append(OP_NAMES.get(batch.ops[i]));
                text.append(',').append(batch.ttlSeconds[i]).append('\n');
            }
            out.write(text.toString().getBytes(StandardCharsets.US_ASCII));
        }
        return written;
    }

    private static void appendUnsigned(StringBuilder text, long id) {
        if (id >= 0) {
            text.append(id);
        } else {
            long tens = (id >>> 1) / 5;
            text.append(tens).append(id - 10 * tens);
        }
    }
}
