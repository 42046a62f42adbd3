package flashbed.harness.internal.replay;

import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceStream;
import java.util.List;
import java.util.Map;

/** The requests that a scaled run will play, for a cache that reads them beforehand. */
record SampledStream(TraceStream whole, Sampler sampler, RequestBatch read) implements TraceStream {
    @Override
    public boolean next(RequestBatch batch) {
        while (whole.next(read)) {
            sampler.pick(read, 0, read.count, batch);
            if (batch.count > 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public double progress() {
        return whole.progress();
    }

    @Override
    public List<String> notices() {
        return whole.notices();
    }

    @Override
    public long skippedRows() {
        return whole.skippedRows();
    }

    @Override
    public Map<String, String> checksums() {
        return whole.checksums();
    }

    @Override
    public void close() {
        whole.close();
    }
}
