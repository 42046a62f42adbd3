package flashbed.trace.internal.format;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.Row;
import java.util.List;
import java.util.Map;

/** The text format of webcachesim and LRB. Further columns are features, and are not read. */
public final class TimeIdSize extends SampledFormat {
    public TimeIdSize() {
        super("time-id-size", "one get a line: time,id,size");
    }

    @Override
    public Decoder decoder(List<String> header, List<Row> firstRows, Map<String, String> settings) {
        TimeColumn time = new TimeColumn(0, TimeColumn.BY_SIZE, RequestSink.SECOND_NS, firstRows, settings);
        return new Decoder() {
            @Override
            public void decode(Row row, RequestSink out) {
                if (row.fields() > 3) {
                    out.notice(
                            "The columns were read as time, id and size, and any others not at all. If that is wrong, give --columns.");
                }
                time.report(row, out);
                out.request(Op.GET, row.id(1), 0, row.number(2), 0);
            }

            @Override
            public List<Integer> keyFields() {
                return List.of(1);
            }
        };
    }

    /** Several block formats are five numbers too, and four columns with a word in them could be anything. */
    @Override
    public boolean recognizes(Row row) {
        return row.fields() == 3 || (row.fields() == 4 && (row.text(1) + " " + row.text(3)).matches("\\d+ -?\\d+"));
    }
}
