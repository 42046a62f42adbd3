package flashbed.trace.internal.format;

import flashbed.common.internal.Words;
import flashbed.trace.TextFormat;
import flashbed.trace.TraceException;
import flashbed.trace.internal.read.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A text format whose columns have a published order, and usually no header. */
abstract class FixedColumns implements TextFormat, TextFormat.Decoder {
    private final String name;
    private final String origin;
    private final List<String> columns;

    FixedColumns(String name, String origin, String... columns) {
        this.name = name;
        this.origin = origin;
        this.columns = List.of(columns);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String summary() {
        return origin + ": " + String.join(",", columns);
    }

    @Override
    public final Decoder decoder(List<String> header, Map<String, String> settings) {
        checkHeader(header, columns);
        return this;
    }

    /** Accepts any header that does not contradict the order of {@code columns}. */
    static void checkHeader(List<String> header, List<String> columns) {
        for (int i = 0; i < Math.min(header.size(), columns.size()); i++) {
            Role found = Role.of(header.get(i));
            if (found != null && found != Role.of(columns.get(i))) {
                throw new TraceException("its header calls column " + (i + 1) + " " + Words.quote(header.get(i))
                        + ", where " + columns.get(i) + " belongs; leave out --format, or give --columns");
            }
        }
    }

    @Override
    public final List<Integer> keyFields() {
        List<Integer> fields = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            Role role = columns.get(i).equals("host") ? Role.VOLUME : Role.of(columns.get(i));
            if (role == Role.KEY || role == Role.VOLUME || role == Role.OFFSET || role == Role.SECTOR) {
                fields.add(i);
            }
        }
        return fields;
    }
}
