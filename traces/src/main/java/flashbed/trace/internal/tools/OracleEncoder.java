package flashbed.trace.internal.tools;

import com.dynatrace.hash4j.distinctcount.UltraLogLog;
import flashbed.common.internal.Words;
import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.TraceException;
import flashbed.trace.internal.LongMap;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceStream;
import flashbed.trace.internal.format.OracleGeneral;
import flashbed.trace.internal.read.Bits;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/**
 * Writes oracleGeneral. A record says where its key is next asked for, so the records go to a scratch file first, and
 * are filled in from the last to the first. Memory is bounded: more keys take more such passes, each for a share.
 */
final class OracleEncoder implements Encoder {
    /** A table for this many takes 256 MiB. */
    static final int KEYS_PER_PASS = 8_000_000;

    private static final int RECORD_BYTES = OracleGeneral.RECORD_BYTES;
    private static final long MAX_U32 = 0xffffffffL;
    private static final long NEVER = -1;

    private final Path scratchFolder;
    private final int keysPerPass;
    private final ByteBuffer records =
            ByteBuffer.allocate(RequestBatch.CAPACITY * RECORD_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final UltraLogLog keys = UltraLogLog.create(14);
    private long deletes;
    private long sizeless;
    private long writes;
    private long expiring;

    OracleEncoder(Path scratchFolder, int keysPerPass) {
        this.scratchFolder = scratchFolder;
        this.keysPerPass = keysPerPass;
    }

    @Override
    public long write(TraceStream stream, OutputStream out, List<String> notices) throws IOException {
        Path path = Files.createTempFile(scratchFolder, ".flashbed-", ".scratch");
        try (FileChannel scratch = FileChannel.open(
                path, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE)) {
            for (RequestBatch batch = new RequestBatch(); stream.next(batch); ) {
                encode(batch);
                store(scratch, scratch.size());
            }
            long count = scratch.size() / RECORD_BYTES;
            if (count == 0) {
                throw new TraceException(
                        "the trace has only deletes and requests with no size, which oracleGeneral cannot hold; use --to twitter");
            }
            double keyCount = keys.getDistinctCountEstimate();
            int passes = (int) Math.ceil(keyCount / keysPerPass);
            for (int pass = 0; pass < passes; pass++) {
                fillNextAccesses(scratch, count, new LongMap(), pass, passes);
            }
            Channels.newInputStream(scratch.position(0)).transferTo(out);
            if (writes + deletes + expiring > 0) {
                notices.add(
                        "oracleGeneral has only gets and no TTLs: " + Words.count(writes, "set") + " became gets, and "
                                + Words.count(deletes, "delete") + " and " + Words.count(expiring, "TTL")
                                + " were left out. --to twitter keeps them.");
            }
            if (sizeless > 0) {
                notices.add("Left out " + Words.count(sizeless, "request") + " with no size, since libCacheSim skips"
                        + " records of size 0 and its next accesses would be wrong. --to twitter keeps them.");
            }
            return count;
        }
    }

    private void encode(RequestBatch batch) {
        records.clear();
        for (int i = 0; i < batch.count; i++) {
            if (batch.ops[i] == Op.DELETE) {
                deletes++;
                continue;
            }
            long bytes = batch.isSized(i) ? batch.keySizes[i] + batch.valueSizes[i] : 0;
            if (bytes == 0) {
                sizeless++;
                continue;
            }
            writes += batch.ops[i] == Op.GET ? 0 : 1;
            expiring += batch.ttlSeconds[i] == 0 ? 0 : 1;
            long seconds = batch.timesNs[i] / RequestSink.SECOND_NS;
            if (bytes > MAX_U32 || seconds > MAX_U32) {
                throw new TraceException("oracleGeneral has 32 bits for each of size and time, too few for " + bytes
                        + " bytes at second " + seconds + "; use --to twitter");
            }
            records.putInt((int) seconds)
                    .putLong(batch.ids[i])
                    .putInt((int) bytes)
                    .putLong(NEVER);
            keys.add(Bits.mix(batch.ids[i] + Bits.GOLDEN));
        }
        records.flip();
    }

    private void fillNextAccesses(FileChannel scratch, long count, LongMap later, int pass, int passes)
            throws IOException {
        for (long end = count; end > 0; end -= RequestBatch.CAPACITY) {
            long start = Math.max(0, end - RequestBatch.CAPACITY);
            records.clear().limit((int) (end - start) * RECORD_BYTES);
            while (records.hasRemaining()) {
                if (scratch.read(records, start * RECORD_BYTES + records.position()) < 0) {
                    throw new EOFException("the scratch file shrank");
                }
            }
            for (int i = (int) (end - start) - 1; i >= 0; i--) {
                long hash = Bits.mix(records.getLong(i * RECORD_BYTES + OracleGeneral.ID_OFFSET));
                if (Bits.below(hash, passes) == pass) {
                    long next = later.put(hash, start + i + 1);
                    records.putLong(i * RECORD_BYTES + OracleGeneral.NEXT_ACCESS_OFFSET, next == 0 ? NEVER : next);
                }
            }
            records.flip();
            store(scratch, start * RECORD_BYTES);
        }
    }

    private void store(FileChannel scratch, long offset) throws IOException {
        while (records.hasRemaining()) {
            scratch.write(records, offset + records.position());
        }
    }
}
