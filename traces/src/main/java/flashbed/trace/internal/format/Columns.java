package flashbed.trace.internal.format;

import flashbed.common.internal.Words;
import flashbed.trace.TraceException;
import flashbed.trace.internal.read.Role;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Works out which field has which role. */
final class Columns {
    static final List<Role> TIMES = List.of(Role.TIME_NS, Role.TIME_US, Role.TIME_MS, Role.TIME);

    private static final String EXAMPLE = "such as --columns time=1,key=2,size=3";

    private Columns() {}

    /** By the names in a header. */
    static Map<Role, Integer> named(List<String> header) {
        Map<Role, Integer> columns = new EnumMap<>(Role.class);
        for (int field = 0; field < header.size(); field++) {
            String name = header.get(field);
            Role role = Role.of(name);
            if (role != null) {
                Integer other = columns.get(role);
                if (other == null || role.rank(name) < role.rank(header.get(other))) {
                    columns.put(role, field);
                }
            }
        }
        if (columns.containsKey(Role.KEY)) {
            columns.keySet().removeAll(List.of(Role.OFFSET, Role.SECTOR, Role.VOLUME));
        } else if (!addressesBlocks(columns)) {
            throw new TraceException("no header names its key column; say what the columns hold, " + EXAMPLE);
        }
        return columns;
    }

    /** By the value of {@code --columns}, in which a column is a number from 1 or a name in the header. */
    static Map<Role, Integer> given(String text, List<String> header) {
        Map<Role, Integer> columns = new EnumMap<>(Role.class);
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
            if (columns.put(role, field(sides[1].strip(), header)) != null) {
                throw new TraceException("--columns gives " + role + " twice");
            }
        }
        boolean hasAddress = !Collections.disjoint(columns.keySet(), List.of(Role.OFFSET, Role.SECTOR, Role.VOLUME));
        if (columns.containsKey(Role.KEY) ? hasAddress : !addressesBlocks(columns)) {
            throw new TraceException("--columns needs either key or, for a block trace, size with offset or sector");
        }
        return columns;
    }

    private static boolean addressesBlocks(Map<Role, Integer> columns) {
        return columns.containsKey(Role.SIZE) && columns.containsKey(Role.OFFSET) != columns.containsKey(Role.SECTOR);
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
