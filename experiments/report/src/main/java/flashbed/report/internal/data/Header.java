package flashbed.report.internal.data;

import flashbed.settings.SettingException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The columns of a file, and which of them are settings. */
public final class Header {
    public static final String RUN = "run";
    public static final String SEED = "seed";
    public static final String TRACE = "trace";
    public static final String TIME = "time_seconds";
    public static final String CACHE = "cache";
    public static final String FLASH = "flash";

    /** The sizes that can be given as a share of the trace's bytes. */
    private static final Set<String> SHARED_SIZES = Set.of(FLASH, "dram", "dram_budget");

    private static final String SHARE = "_share";
    private static final Set<String> OF_WORKLOAD = Set.of(TRACE, "fill", "fill_ttl", "arrivals", "merge", "scale");

    private static final Set<String> MEASURED = Set.of(
            ("seeds requests gets sets deletes hits misses rejected inserts erases erase_min erase_max erase_stddev dwpd objects"
                            + " delayed_requests not_admitted dram_hits failed_writes retired_blocks skipped_rows wrong_values flash_live_share")
                    .split(" "));
    private static final List<String> MEASURED_ENDINGS = List.of(
            "_ci95 _ratio _wa _us _seconds _per_second _per_object _years _runs _slabs _reads _pages".split(" "));

    private final Path file;
    private final List<String> written;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final NumberStyle numbers;

    Header(Path file, List<String> written, NumberStyle numbers) {
        this.file = file;
        this.written = written;
        this.numbers = numbers;
        for (int i = 0; i < written.size(); i++) {
            String name = column(written.get(i));
            if (!name.isEmpty() && positions.put(name, i) != null) {
                throw new SettingException(file + " has two columns named " + name + "; rename or remove one");
            }
        }
    }

    /** The column that a user means by {@code name}, such as {@code block_size} for {@code Block-size}. */
    public static String column(String name) {
        return name.strip().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
    }

    public Path file() {
        return file;
    }

    public List<String> columns() {
        return List.copyOf(positions.keySet());
    }

    public boolean has(String column) {
        return positions.containsKey(column);
    }

    /** Settings stand between {@code run} and {@code requests}. Once columns are moved or cut, only names can tell. */
    public List<String> settings() {
        boolean inOrder = position(RUN) < position(TRACE) && position(TRACE) < position("requests");
        return columns().stream()
                .filter(name -> !inOrder || position(name) < position("requests") || isShareOfSize(name))
                .filter(name -> !name.equals(RUN) && !MEASURED.contains(name))
                // Both settings and results end in _bytes.
                .filter(name -> inOrder || !name.endsWith("_bytes"))
                .filter(name -> inOrder || MEASURED_ENDINGS.stream().noneMatch(name::endsWith))
                .toList();
    }

    /** Whether a setting changes what is asked of a cache, not the cache. Such columns run from the trace to the warm-up. */
    public boolean isOfWorkload(String column) {
        return OF_WORKLOAD.contains(column)
                || (has(column) && position(column) > position(TRACE) && position(column) <= position("warmup"));
    }

    /** The column that keeps a size as the share that it was given as. */
    public static String shareOf(String size) {
        return size + SHARE;
    }

    public static boolean isShareOfSize(String column) {
        return column.endsWith(SHARE) && SHARED_SIZES.contains(column.substring(0, column.length() - SHARE.length()));
    }

    /** The setting that the user typed to fill a column: {@code flash} for {@code flash_share}. */
    public static String settingOf(String column) {
        return isShareOfSize(column) ? column.substring(0, column.length() - SHARE.length()) : column;
    }

    int position(String column) {
        return positions.getOrDefault(column, -1);
    }

    NumberStyle numbers() {
        return numbers;
    }

    /** Files that were joined end to end repeat their header. */
    boolean isRepeatedBy(List<String> cells) {
        return cells.equals(written);
    }

    Row row(long line, List<String> cells) {
        int named = written.size();
        while (written.get(named - 1).isEmpty()) {
            named--;
        }
        if (cells.size() < named
                || (cells.size() > written.size()
                        && cells.stream().skip(written.size()).anyMatch(cell -> !cell.isEmpty()))) {
            throw new SettingException(file + ", line " + line + " has " + cells.size() + " cells, but the header has "
                    + named + "; mend or remove that line");
        }
        return new Row(this, line, cells);
    }
}
