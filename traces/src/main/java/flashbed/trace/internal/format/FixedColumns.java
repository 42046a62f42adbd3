package flashbed.trace.internal.format;

import flashbed.common.internal.Words;
import flashbed.trace.TextFormat;
import flashbed.trace.TraceException;
import flashbed.trace.internal.read.Role;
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

    /** Accepts any header that does not contradict the order. */
    @Override
    public final Decoder decoder(List<String> header, Map<String, String> settings) {
        for (int i = 0; i < Math.min(header.size(), columns.size()); i++) {
            Role found = Role.of(header.get(i));
            if (found != null && found != Role.of(columns.get(i))) {
                throw new TraceException("its header calls column " + (i + 1) + " " + Words.quote(header.get(i))
                        + ", where " + columns.get(i) + " belongs; leave out --format, or give --columns");
            }
        }
        return this;
    }
}
