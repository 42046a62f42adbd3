package flashbed.trace.internal.format;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.Row;
import flashbed.trace.TextFormat;
import flashbed.trace.TraceException;
import flashbed.trace.internal.Dialect;
import flashbed.trace.internal.read.Bits;
import flashbed.trace.internal.read.Operations;
import flashbed.trace.internal.read.Role;
import flashbed.trace.internal.read.TextRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decodes rows whose columns have been given roles. */
final class ColumnDecoder implements TextFormat.Decoder {
    private static final int MAX_OP_COUNT = 1_000_000;
    private static final long MAX_ROW_BYTES = 16L << 30;
    private static final int NONE = Columns.NONE;

    /**
     * What holds unless the settings say otherwise.
     *
     * @param opCodes in the form of {@code --op-codes}; empty for the standard words
     * @param unitNs of a column with the role {@code time}; see {@link TimeColumn}
     */
    record Units(String opCodes, long unitNs, long maxTickNs) {
        static final Units USUAL = new Units("", TimeColumn.BY_SIZE, RequestSink.SECOND_NS);
    }

    private final List<Integer> keyFields;
    private final int[] key;
    private final int[] volume;
    private final int size;
    private final int otherSize;
    private final int sectors;
    private final int keySize;
    private final int op;
    private final int ttl;
    private final int count;
    private final int offset;
    private final int sector;
    private final Operations operations;
    private final @Nullable TimeColumn time;
    private final List<String> notices = new ArrayList<>();
    private int minFields;
    private int maxFields = Integer.MAX_VALUE;
    private boolean repeatsBlocks;
    private boolean numbersVolumes;

    ColumnDecoder(Columns columns, Units units, List<Row> rows, Map<String, String> settings) {
        keyFields = columns.keyFields();
        key = columns.all(Role.KEY);
        volume = columns.all(Role.VOLUME);
        size = columns.first(Role.SIZE);
        otherSize = columns.all(Role.SIZE).length > 1 ? columns.all(Role.SIZE)[1] : NONE;
        sectors = columns.first(Role.SECTORS);
        keySize = columns.first(Role.KEY_SIZE);
        op = columns.first(Role.OP);
        ttl = columns.first(Role.TTL);
        count = columns.first(Role.COUNT);
        offset = columns.first(Role.OFFSET);
        sector = columns.first(Role.SECTOR);
        String codes = op == NONE ? null : settings.get(Dialect.OP_CODES);
        operations = Operations.of(codes == null ? units.opCodes : codes, codes != null || units.opCodes.isEmpty());
        TimeColumn found = null;
        for (Role role : Columns.TIMES) {
            if (found == null && columns.has(role)) {
                long unitNs = role == Role.TIME ? units.unitNs : TimeColumn.unitNs(role);
                found = new TimeColumn(columns.first(role), unitNs, units.maxTickNs, rows, settings);
            }
        }
        time = found;
    }

    ColumnDecoder expecting(int min, int max) {
        minFields = min;
        maxFields = max;
        return this;
    }

    /** Lets a row of a block trace stand for several requests. In an unknown file, its count may be one of blocks. */
    ColumnDecoder repeatingBlocks() {
        repeatsBlocks = true;
        return this;
    }

    /** Makes a volume that is not a number an error. */
    ColumnDecoder numberingVolumes(boolean numbers) {
        numbersVolumes = numbers;
        return this;
    }

    void notice(String sentence) {
        notices.add(sentence);
    }

    @Override
    public List<Integer> keyFields() {
        return keyFields;
    }

    @Override
    public void decode(Row row, RequestSink out) {
        if (!notices.isEmpty()) {
            notices.forEach(out::notice);
            notices.clear();
        }
        row.expectFields(minFields, maxFields);
        if (time != null) {
            time.report(row, out);
        }
        byte operation = op == NONE ? Op.GET : operation(row);
        if (operation == Operations.SKIP) {
            out.ignore(row.isEmpty(op) ? "no operation" : "an operation that --op-codes skips");
            return;
        }
        long times = count == NONE ? 1 : row.number(count);
        if (times < 1 || times > MAX_OP_COUNT) {
            throw new TraceException(
                    "expected an op_count from 1 to 1,000,000 in column " + (count + 1) + ", found " + times);
        }
        if (key.length == 0) {
            blocks(row, operation, times, out);
            return;
        }
        long id = id(row, key);
        boolean stores = operation != Op.GET && operation != Op.DELETE;
        long valueBytes = size == NONE ? RequestSink.NO_SIZE : stores ? row.number(size) : numberOrZero(row, size);
        if (valueBytes == 0 && otherSize != NONE) {
            valueBytes = numberOrZero(row, otherSize);
        }
        long keyBytes = numberOrZero(row, keySize);
        long ttlSeconds = numberOrZero(row, ttl);
        for (int i = 0; i < times; i++) {
            out.request(operation, id, keyBytes, valueBytes, ttlSeconds);
        }
    }

    private byte operation(Row row) {
        try {
            return operations.read(row, op);
        } catch (TraceException e) {
            throw op >= row.fields()
                    ? e
                    : new TraceException(
                            e.getMessage() + " (--op-codes says what others mean, in the form 0=set,1=get)", e);
        }
    }

    private void blocks(Row row, byte operation, long times, RequestSink out) {
        long offsetBytes = offset == NONE ? Disks.bytes(row.number(sector)) : row.number(offset);
        long lengthBytes = size == NONE ? Disks.bytes(row.number(sectors)) : row.number(size);
        if (times > 1 && (!repeatsBlocks || Math.max(lengthBytes, 4096) > MAX_ROW_BYTES / times)) {
            throw new TraceException("expected an op_count "
                    + (repeatsBlocks ? "that asks for at most 16 GiB" : "of 1 in a block trace") + ", found " + times);
        }
        long id = volume.length == 0 ? 0 : id(row, volume);
        for (int i = 0; i < times; i++) {
            out.blocks(operation, id, offsetBytes, lengthBytes);
        }
    }

    private long id(Row row, int[] fields) {
        boolean numbers = numbersVolumes && key.length == 0;
        long id = numbers ? row.number(fields[0]) : row.id(fields[0]);
        for (int i = 1; i < fields.length; i++) {
            id = Bits.mix(id + Bits.GOLDEN) + (numbers ? row.number(fields[i]) : row.id(fields[i]));
        }
        return id;
    }

    /** Nothing and -1 both stand for "not known". */
    private static long numberOrZero(Row row, int field) {
        return field == NONE || row.isEmpty(field) || (row instanceof TextRow text && text.isMinusOne(field))
                ? 0
                : row.number(field);
    }
}
