package flashbed.harness.internal.replay;

import flashbed.device.Events;
import flashbed.device.Scheduler;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** One run's events, as rows of an {@link EventFile}. */
final class EventRows implements Events {
    static final String HEADER = "run,time_seconds,warmup,event,cause,block,stream,live_bytes,copied_bytes,"
            + "dropped_bytes,free_blocks,reserve_blocks,low_watermark,high_watermark\n";

    private static final int PIECE_CHARS = 1 << 16;
    private static final long NONE = -1;
    private static final Pattern PLAIN = Pattern.compile("(\\w[\\w -]*)?");

    private final EventFile file;
    private final String run;
    private final Scheduler clock;
    private final StringBuilder rows = new StringBuilder();
    boolean warmingUp;

    EventRows(EventFile file, String run, Scheduler clock) {
        this.file = file;
        this.run = run;
        this.clock = clock;
    }

    @Override
    public void flush(String cause, int block, int stream, long liveBytes) {
        add("flush", cause, block, stream, liveBytes, NONE, NONE, NONE, NONE, NONE, NONE);
    }

    @Override
    public void gc(String cause, int block, int stream, long copiedBytes, long droppedBytes, int freeBlocks) {
        add("gc", cause, block, stream, NONE, copiedBytes, droppedBytes, freeBlocks, NONE, NONE, NONE);
    }

    @Override
    public void ftlGc(String cause, int block, int stream, long copiedBytes, int freeBlocks) {
        add("ftl-gc", cause, block, stream, NONE, copiedBytes, NONE, freeBlocks, NONE, NONE, NONE);
    }

    @Override
    public void erase(int block) {
        add("erase", "", block, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE);
    }

    @Override
    public void reserve(String cause, int reserveBlocks, int lowWatermark, int highWatermark) {
        add("reserve", cause, NONE, NONE, NONE, NONE, NONE, NONE, reserveBlocks, lowWatermark, highWatermark);
    }

    private void add(String event, String cause, long... numbers) {
        String time = BigDecimal.valueOf(clock.nowNs(), 9).stripTrailingZeros().toPlainString();
        rows.append(String.join(",", run, time, warmingUp ? "1" : "0", event, asText(cause)));
        for (long number : numbers) {
            rows.append(',').append(number < 0 ? "" : Long.toString(number));
        }
        rows.append('\n');
        if (rows.length() >= PIECE_CHARS) {
            handOver();
        }
    }

    /** A plug-in's cause may be any text, and must stay one cell that no spreadsheet runs. */
    private static String asText(String cause) {
        if (PLAIN.matcher(cause).matches()) {
            return cause;
        }
        return (Character.isLetterOrDigit(cause.charAt(0)) ? "\"" : "\"'") + cause.replace("\"", "\"\"") + "\"";
    }

    void handOver() {
        file.add(run, rows.toString());
        rows.setLength(0);
    }
}
