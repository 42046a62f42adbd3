package flashbed.trace.internal.format;

import flashbed.trace.Op;
import flashbed.trace.Row;
import flashbed.trace.TextFormat;
import flashbed.trace.internal.read.Role;
import java.util.List;
import java.util.Map;

/** The text format of webcachesim, LRB and the Wikipedia traces. Further columns are features, and are not read. */
public final class TimeIdSize implements TextFormat {
    @Override
    public String name() {
        return "time-id-size";
    }

    @Override
    public String summary() {
        return "one get a line: time,id,size";
    }

    @Override
    public Decoder decoder(List<String> header, Map<String, String> settings) {
        TimeColumn time = new TimeColumn(0, Role.TIME);
        return (row, out) -> {
            if (row.fields() > 3) {
                out.notice(
                        "The columns were read as time, id and size, and any others not at all. If that is wrong, give --columns.");
            }
            time.report(row, out);
            out.request(Op.GET, row.id(1), 0, row.number(2), 0);
        };
    }

    /** Several block formats are five numbers too, and four columns with a word in them could be anything. */
    @Override
    public boolean recognizes(Row row) {
        return row.fields() == 3 || (row.fields() == 4 && (row.text(1) + " " + row.text(3)).matches("\\d+ -?\\d+"));
    }
}
