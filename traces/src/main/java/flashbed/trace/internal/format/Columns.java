package flashbed.trace.internal.format;

import flashbed.common.internal.Words;
import flashbed.trace.Row;
import flashbed.trace.TraceException;
import flashbed.trace.internal.read.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Which fields have which role. A key or a volume may take up several; of several sizes, the first known one counts. */
final class Columns {
    static final int NONE = -1;
    static final List<Role> TIMES = List.of(Role.TIME_NS, Role.TIME_US, Role.TIME_MS, Role.TIME);

    private static final List<Role> OF_BLOCKS = List.of(Role.VOLUME, Role.OFFSET, Role.SECTOR, Role.SECTORS);
    private static final String EXAMPLE = "such as --columns time=1,key=2,size=3";

    private final Map<Role, List<Integer>> fields = new EnumMap<>(Role.class);

    Columns add(Role role, int field) {
        fields.computeIfAbsent(role, unused -> new ArrayList<>()).add(field);
        return this;
    }

    boolean has(Role role) {
        return fields.containsKey(role);
    }

    int first(Role role) {
        return has(role) ? all(role)[0] : NONE;
    }

    int[] all(Role role) {
        List<Integer> some = fields.getOrDefault(role, List.of());
        int[] all = new int[some.size()];
        for (int i = 0; i < all.length; i++) {
            all[i] = some.get(i);
        }
        return all;
    }

    boolean reads(int field) {
        return fields.values().stream().anyMatch(some -> some.contains(field));
    }

    List<Integer> keyFields() {
        List<Integer> key = new ArrayList<>();
        for (Role role : List.of(Role.KEY, Role.VOLUME, Role.OFFSET, Role.SECTOR)) {
            key.addAll(fields.getOrDefault(role, List.of()));
        }
        return key;
    }

    /** By the names in a header. */
    static Columns named(List<String> header, List<Row> rows) {
        Columns columns = new Columns();
        for (int field = 0; field < header.size(); field++) {
            Role role = Role.of(header.get(field));
            if (role != null) {
                int other = columns.first(role);
                if (other == NONE || isLikelier(role, field, other, header, rows)) {
                    columns.fields.put(role, List.of(field));
                }
            }
        }
        if (columns.has(Role.KEY)) {
            OF_BLOCKS.forEach(columns.fields::remove);
        } else if (columns.has(Role.SIZE)) {
            columns.fields.remove(Role.SECTORS);
        }
        if (!columns.has(Role.KEY) && !columns.addressesBlocks()) {
            throw new TraceException("no header names its key column; say what the columns hold, " + EXAMPLE);
        }
        return columns;
    }

    /** A column that is called key is the key. Otherwise an id that never recurs numbers rows, if another does recur. */
    private static boolean isLikelier(Role role, int field, int other, List<String> header, List<Row> rows) {
        int rank = role.rank(header.get(field));
        int otherRank = role.rank(header.get(other));
        boolean byContent = role == Role.KEY
                && Stream.of(header.get(field), header.get(other))
                        .noneMatch(name -> Role.plain(name).endsWith("key"))
                && recurs(field, rows) != recurs(other, rows);
        return byContent ? recurs(field, rows) : rank < otherRank;
    }

    /** Whether some value comes again in the field, though it is not the only one. */
    static boolean recurs(int field, List<Row> rows) {
        List<String> values = rows.stream()
                .filter(row -> field < row.fields())
                .map(row -> row.text(field))
                .toList();
        int distinct = new HashSet<>(values).size();
        return distinct > 1 && distinct < values.size();
    }

    /** By the value of {@code --columns}, in which a column is a number from 1 or a name in the header. */
    static Columns given(String text, List<String> header) {
        Columns columns = new Columns();
        for (String part : text.split(",", -1)) {
            String[] sides = part.split("=", -1);
            if (sides.length != 2) {
                throw new TraceException(
                        "--columns has " + Words.quote(part) + " where ROLE=COLUMN belongs, " + EXAMPLE);
            }
            Role role = Role.of(sides[0]);
            if (role == null) {
                List<String> roles =
                        Arrays.stream(Role.values()).map(Role::toString).toList();
                throw new TraceException("--columns has the " + Words.unknown("role", sides[0], roles));
            }
            if (columns.has(role)) {
                throw new TraceException("--columns gives " + role + " twice");
            }
            boolean joins = (role == Role.KEY || role == Role.VOLUME) && !header.contains(sides[1].strip());
            for (String column : joins ? sides[1].split("\\+", -1) : new String[] {sides[1]}) {
                columns.add(role, field(column.strip(), header));
            }
        }
        if (columns.has(Role.KEY) ? OF_BLOCKS.stream().anyMatch(columns::has) : !columns.addressesBlocks()) {
            throw new TraceException(
                    "--columns needs either key or, for a block trace, offset or sector together with size or sectors");
        }
        return columns;
    }

    private boolean addressesBlocks() {
        return has(Role.SIZE) != has(Role.SECTORS) && has(Role.OFFSET) != has(Role.SECTOR);
    }

    private static int field(String column, List<String> header) {
        if (column.matches("\\d{1,5}") && Integer.parseInt(column) > 0) {
            return Integer.parseInt(column) - 1;
        }
        int field = header.stream().map(Role::plain).toList().indexOf(Role.plain(column));
        if (field < 0) {
            throw new TraceException("--columns names the column " + Words.quote(column)
                    + "; give a number from 1, or a name in the header"
                    + (header.isEmpty() ? "" : " " + Words.quote(String.join(",", header))));
        }
        return field;
    }
}
