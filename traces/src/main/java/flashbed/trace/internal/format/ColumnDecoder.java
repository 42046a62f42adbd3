package flashbed.trace.internal.format;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.Row;
import flashbed.trace.TextFormat;
import flashbed.trace.TraceException;
import flashbed.trace.internal.read.Role;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decodes rows whose columns have been given roles. */
final class ColumnDecoder implements TextFormat.Decoder {
    private static final int MAX_OP_COUNT = 1_000_000;
    private static final int NONE = -1;

    private final int width;
    private final int key;
    private final int size;
    private final int keySize;
    private final int op;
    private final int ttl;
    private final int count;
    private final int offset;
    private final int sector;
    private final int volume;
    private final @Nullable TimeColumn time;
    private @Nullable String notice;

    /** {@code width} is that of the header, or 0. */
    ColumnDecoder(Map<Role, Integer> columns, int width, @Nullable String notice) {
        this.width = width;
        this.notice = notice;
        key = columns.getOrDefault(Role.KEY, NONE);
        size = columns.getOrDefault(Role.SIZE, NONE);
        keySize = columns.getOrDefault(Role.KEY_SIZE, NONE);
        op = columns.getOrDefault(Role.OP, NONE);
        ttl = columns.getOrDefault(Role.TTL, NONE);
        count = columns.getOrDefault(Role.COUNT, NONE);
        offset = columns.getOrDefault(Role.OFFSET, NONE);
        sector = columns.getOrDefault(Role.SECTOR, NONE);
        volume = columns.getOrDefault(Role.VOLUME, NONE);
        time = timeColumn(columns);
    }

    private static @Nullable TimeColumn timeColumn(Map<Role, Integer> columns) {
        for (Role role : Columns.TIMES) {
            Integer field = columns.get(role);
            if (field != null) {
                return new TimeColumn(field, role);
            }
        }
        return null;
    }

    @Override
    public void decode(Row row, RequestSink out) {
        if (notice != null) {
            out.notice(notice);
            notice = null;
        }
        if (width > 0) {
            row.expectFields(width, width);
        }
        if (time != null) {
            time.report(row, out);
        }
        byte operation = op == NONE ? Op.GET : row.operation(op);
        long times = count == NONE ? 1 : row.number(count);
        if (times < 1 || times > MAX_OP_COUNT) {
            throw new TraceException(
                    "expected an op_count from 1 to 1,000,000 in column " + (count + 1) + ", found " + times);
        }
        if (key == NONE) {
            if (times > 1) {
                throw new TraceException("expected an op_count of 1 in a block trace, found " + times);
            }
            long offsetBytes = offset == NONE ? Disks.bytes(row.number(sector)) : row.number(offset);
            out.blocks(operation, volume == NONE ? 0 : row.id(volume), offsetBytes, row.number(size));
            return;
        }
        long id = row.id(key);
        boolean stores = operation != Op.GET && operation != Op.DELETE;
        long valueBytes = size == NONE ? RequestSink.NO_SIZE : stores ? row.number(size) : numberOrZero(row, size);
        long keyBytes = numberOrZero(row, keySize);
        long ttlSeconds = numberOrZero(row, ttl);
        for (int i = 0; i < times; i++) {
            out.request(operation, id, keyBytes, valueBytes, ttlSeconds);
        }
    }

    private static long numberOrZero(Row row, int field) {
        return field == NONE || row.isEmpty(field) ? 0 : row.number(field);
    }
}
