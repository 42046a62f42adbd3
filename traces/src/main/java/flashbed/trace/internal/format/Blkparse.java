package flashbed.trace.internal.format;

import flashbed.common.internal.Words;
import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.Row;
import flashbed.trace.TraceException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The default output of Linux's blkparse. A request has a row for each stage that it passes, so only one kind of event
 * is read: Q, its queueing, or in a file that has none, D or else C. The summary at the end is passed over.
 */
public final class Blkparse extends SampledFormat {
    private static final int ACTION = 5;
    private static final int RWBS = 6;
    private static final int SECTOR = 7;
    private static final List<String> SUMMARY = List.of(
            "CPU",
            "Total",
            "Read",
            "Write",
            "PC",
            "IO",
            "Throughput",
            "Events",
            "Skips",
            "Input",
            "Discard",
            "Allocation",
            "Dispatch",
            "Completion");

    public Blkparse() {
        super("blkparse", "blkparse's text: major,minor cpu sequence time pid action RWBS sector + sectors");
    }

    @Override
    public Decoder decoder(List<String> header, List<Row> firstRows, Map<String, String> settings) {
        Set<String> actions = new HashSet<>();
        for (Row row : firstRows) {
            if (row.fields() > SECTOR + 1 && row.text(SECTOR + 1).equals("+")) {
                actions.add(row.text(ACTION));
            }
        }
        String action = actions.contains("Q") ? "Q" : actions.contains("D") ? "D" : actions.contains("C") ? "C" : "Q";
        String otherEvent = "an event other than " + action;
        return new Decoder() {
            @Override
            public void decode(Row row, RequestSink out) {
                String device = row.text(0);
                if (device.indexOf(',') < 0 && isSummary(row)) {
                    return;
                }
                row.expectFields(RWBS + 1, Integer.MAX_VALUE);
                if (device.indexOf(',') < 0) {
                    throw new TraceException("expected a device such as 8,0, found " + Words.quote(device));
                }
                out.at(row.timeNs(3, RequestSink.SECOND_NS), 1);
                if (row.text(ACTION).equals(action)) {
                    event(row, out);
                } else {
                    out.ignore(otherEvent);
                }
            }

            @Override
            public List<Integer> keyFields() {
                return List.of(0, SECTOR);
            }
        };
    }

    /** Not the summary, whose lines begin with words such as Read, as rows of other layouts do. */
    @Override
    public boolean recognizes(Row row) {
        return row.text(0).matches("\\d+,\\d+");
    }

    /** With {@code -s}, each process has a summary too, under its name and id. */
    private static boolean isSummary(Row row) {
        return SUMMARY.stream().anyMatch(word -> row.text(0).regionMatches(true, 0, word, 0, word.length()))
                || row.text(row.fields() - 1).matches("(\\(\\d+|\\.\\.\\.)\\)");
    }

    private static void event(Row row, RequestSink out) {
        String rwbs = row.text(RWBS);
        byte op = rwbs.contains("D") ? Op.DELETE : rwbs.contains("W") ? Op.SET : Op.GET;
        // A flush has a process or a status in place of a range, and a SCSI command its bytes.
        if ((op == Op.GET && !rwbs.contains("R")) || isBracketed(row, SECTOR) || isBracketed(row, SECTOR + 1)) {
            out.ignore("a flush or another command that has no sectors");
        } else {
            row.oneOf(SECTOR + 1, List.of("+"));
            out.blocks(op, row.id(0), Disks.bytes(row.number(SECTOR)), Disks.bytes(row.number(SECTOR + 2)));
        }
    }

    private static boolean isBracketed(Row row, int field) {
        return row.text(field).startsWith("[") || row.text(field).startsWith("(");
    }
}
