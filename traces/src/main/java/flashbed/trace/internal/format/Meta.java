package flashbed.trace.internal.format;

import flashbed.trace.Row;
import flashbed.trace.TraceException;
import flashbed.trace.internal.read.Role;
import java.util.List;
import java.util.Map;

/** Meta's key-value traces, published with CacheLib. Each release has other columns, so they are found by name. */
public final class Meta extends SampledFormat {
    private static final List<String> IN_EVERY_RELEASE = List.of("key", "op", "size", "op_count", "key_size");

    public Meta() {
        super("meta", "Meta key-value, any release: a header with key,op,size,op_count,key_size");
    }

    @Override
    public Decoder decoder(List<String> header, List<Row> firstRows, Map<String, String> settings) {
        List<String> names = header.stream().map(Role::plain).toList();
        for (String name : IN_EVERY_RELEASE) {
            if (!names.contains(Role.plain(name))) {
                throw new TraceException(
                        "it has no header with a column " + name + "; leave out --format, or give --columns");
            }
        }
        return new ColumnDecoder(Columns.named(header, firstRows), ColumnDecoder.Units.USUAL, firstRows, settings)
                .expecting(header.size(), header.size());
    }
}
