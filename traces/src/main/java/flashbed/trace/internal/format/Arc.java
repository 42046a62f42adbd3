package flashbed.trace.internal.format;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.Row;
import flashbed.trace.TraceException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The traces of the ARC paper (Megiddo and Modha, FAST 2003): reads of so many blocks, with no times. */
public final class Arc extends SampledFormat {
    private static final int PAGE_SECTORS = 8;

    public Arc() {
        super("arc", "the ARC paper's reads: first_block,count,ignored,row_number");
    }

    /** A block is a sector, except in the OLTP trace, whose every row is one database page. */
    @Override
    public Decoder decoder(List<String> header, List<Row> firstRows, Map<String, String> settings) {
        long[] rowNumbers = numbers(firstRows, 3);
        if (10
                        * IntStream.range(1, rowNumbers.length)
                                .filter(i -> rowNumbers[i] < rowNumbers[i - 1])
                                .count()
                > Math.max(10, rowNumbers.length)) {
            throw new TraceException(
                    "its fourth column does not number the rows; leave out --format, or give --columns");
        }
        boolean pages = Arrays.stream(numbers(firstRows, 1)).allMatch(count -> count == 1);
        int sectors = pages ? PAGE_SECTORS : 1;
        return new Decoder() {
            @Override
            public void decode(Row row, RequestSink out) {
                row.expectFields(4, 4);
                // The row's number is not used, but other layouts have a word there.
                row.number(3);
                if (row.number(1) == 0) {
                    throw new TraceException("expected a count of 1 or more in column 2, found 0");
                }
                if (pages) {
                    out.notice(
                            "The first rows all read one block, so a block was taken for a page of 4 KiB, not a sector.");
                }
                out.blocks(Op.GET, 0, Disks.bytes(row.number(0), sectors), Disks.bytes(row.number(1), sectors));
            }

            @Override
            public List<Integer> keyFields() {
                return List.of(0);
            }
        };
    }

    @Override
    public boolean recognizes(Row row) {
        return row.number(1) <= 1 << 16 && row.number(2) == 0;
    }
}
