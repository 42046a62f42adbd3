package flashbed.harness.internal.replay;

import flashbed.harness.internal.results.Row;
import flashbed.settings.internal.Values;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a sample of the blocks held at up to {@link #MOST_LOOKS} moments of a run: the rows of {@code blocks.csv}. Looks
 * are spaced by requests, and the spacing doubles whenever there are too many, so a longer run costs next to no more.
 */
final class BlockMap {
    static final int MOST_LOOKS = 160;
    static final int MOST_BLOCKS = 128;

    private static final int ERASED = -1;

    /** For each sampled block, its stream times 256 plus its live percent, or {@link #ERASED}. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Look(long requests, long timeNs, int[] blocks) {}

    private final List<Look> looks = new ArrayList<>();
    /** Odd, so that the sample does not fall on the same LUN each time. */
    private final int stride;

    private int[] present = new int[0];
    private int blocksSeen;
    private long spacing;
    private long due;

    /** @param blocks how many the flash has; 0 for a cache without flash */
    BlockMap(int blocks) {
        this.stride = (blocks + MOST_BLOCKS - 1) / MOST_BLOCKS | 1;
        // A look walks all the blocks, so it should not come more often than that many requests.
        this.spacing = Math.max(256, blocks);
        this.due = blocks == 0 ? Long.MAX_VALUE : spacing;
    }

    /** After how many requests the next look is due. */
    long dueRequests() {
        return due;
    }

    /** @param report has the cache call {@link #holds} for each block in use */
    void look(long requests, long timeNs, Runnable report) {
        present = new int[MOST_BLOCKS];
        Arrays.fill(present, ERASED);
        report.run();
        looks.add(new Look(requests, timeNs, present));
        if (looks.size() > MOST_LOOKS) {
            long old = spacing;
            spacing *= 2;
            looks.removeIf(look -> look.requests() / old % 2 != 0);
        }
        due = (requests / spacing + 1) * spacing;
    }

    void holds(int block, int stream, double liveShare) {
        int sample = block / stride;
        if (block >= 0 && block % stride == 0 && sample < MOST_BLOCKS) {
            present[sample] = stream << 8 | (int) Math.round(100 * Math.max(0, Math.min(1, liveShare)));
            blocksSeen = Math.max(blocksSeen, sample + 1);
        }
    }

    /** The rows, each made when it is asked for. There are none if the cache never told of a block. */
    List<Row> rows(String run) {
        if (blocksSeen == 0) {
            return List.of();
        }
        // Few numbers differ, and writing each once saves most of the time.
        List<String> times = looks.stream()
                .map(look -> Values.plain((double) look.timeNs() / 1e9))
                .toList();
        List<String> shares = IntStream.rangeClosed(0, 100)
                .mapToObj(percent -> Values.plain(percent / 100.0))
                .toList();
        return new AbstractList<>() {
            @Override
            public Row get(int index) {
                Look look = looks.get(index / blocksSeen);
                int held = look.blocks()[index % blocksSeen];
                return new Row()
                        .text("run", run)
                        .count("requests", look.requests())
                        .text("time_seconds", times.get(index / blocksSeen))
                        .count("block", (long) (index % blocksSeen) * stride)
                        .count("stream", held == ERASED ? Double.NaN : held >> 8)
                        .text("live_share", held == ERASED ? "" : shares.get(held & 0xff));
            }

            @Override
            public int size() {
                return looks.size() * blocksSeen;
            }
        };
    }
}
