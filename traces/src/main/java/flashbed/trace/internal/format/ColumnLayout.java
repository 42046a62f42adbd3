package flashbed.trace.internal.format;

import flashbed.trace.Row;
import flashbed.trace.TraceException;
import flashbed.trace.internal.read.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A published format that is only columns and units. {@link Layouts} lists them. */
final class ColumnLayout extends SampledFormat {
    /** How the columns are found. */
    enum Found {
        /** In the listed order, with volumes that are numbers. A header may stand above them, unless it contradicts that. */
        IN_ORDER,
        /** The same, and more columns may follow. */
        IN_ORDER_FIRST,
        /** By the header, or in the listed order in a file that has lost it. */
        BY_NAME_OR_ORDER,
        /** By the header, which has other columns too. */
        BY_NAME
    }

    private final List<String> names = new ArrayList<>();
    private final List<@Nullable Role> roles = new ArrayList<>();
    private final Found found;
    private final ColumnDecoder.Units units;
    private final Predicate<Row> typical;

    /**
     * @param columns names between spaces. Each has the {@link Role} of that name, or the one after its colon. Names
     *     that differ between releases are joined by a bar
     * @param typical see {@link #recognizes}
     */
    ColumnLayout(
            String name,
            String origin,
            Found found,
            String columns,
            ColumnDecoder.Units units,
            Predicate<Row> typical) {
        super(name, origin);
        this.found = found;
        this.units = units;
        this.typical = typical;
        for (String column : columns.split(" ", -1)) {
            int colon = column.indexOf(':');
            names.add(colon < 0 ? column : column.substring(0, colon));
            roles.add(Role.of(column.substring(colon + 1)));
        }
    }

    /** A layout of which every row that decodes is typical. */
    ColumnLayout(String name, String origin, Found found, String columns, ColumnDecoder.Units units) {
        this(name, origin, found, columns, units, row -> true);
    }

    @Override
    public String summary() {
        return super.summary() + ": " + String.join(",", names);
    }

    @Override
    public ColumnDecoder decoder(List<String> header, List<Row> firstRows, Map<String, String> settings) {
        boolean byName = found == Found.BY_NAME || (found == Found.BY_NAME_OR_ORDER && !header.isEmpty());
        if (!byName) {
            FixedColumns.checkHeader(header, names);
        }
        Columns columns = new Columns();
        for (int i = 0; i < names.size(); i++) {
            Role role = roles.get(i);
            if (role != null) {
                columns.add(role, byName ? field(names.get(i), header) : i);
            }
        }
        int width = byName ? header.size() : names.size();
        return new ColumnDecoder(columns, units, firstRows, settings)
                .expecting(width, found == Found.IN_ORDER_FIRST ? Integer.MAX_VALUE : width)
                .numberingVolumes(found == Found.IN_ORDER || found == Found.IN_ORDER_FIRST)
                .repeatingBlocks();
    }

    private static int field(String name, List<String> header) {
        for (String spelling : name.split("\\|", -1)) {
            for (int field = 0; field < header.size(); field++) {
                if (Role.plain(header.get(field)).equals(Role.plain(spelling))) {
                    return field;
                }
            }
        }
        throw new TraceException("it has no header with a column " + name.replace("|", " or ")
                + "; leave out --format, or give --columns");
    }

    @Override
    public boolean recognizes(Row row) {
        return typical.test(row);
    }
}
