package flashbed.cache.internal.winnow;

import flashbed.cache.parts.Buffers;
import flashbed.device.Completion;
import flashbed.device.Segments;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sends pages to flash, and holds their buffers until they are there. */
final class PageWriter {
    /** A page on its way. Its token is its place among {@link #writes}. */
    private static final class Write {
        final int token;
        Segment segment;

        @Nullable
        ByteBuffer page;

        Write(int token, Segment segment) {
            this.token = token;
            this.segment = segment;
        }
    }

    private final Segments flash;
    private final Buffers buffers;
    private final Consumer<Segment> onFailure;
    private final Runnable onWritten;
    private final Completion completion = this::written;
    private final List<Write> writes = new ArrayList<>();
    private final ArrayDeque<Write> spare = new ArrayDeque<>();
    private int backlog;

    PageWriter(Segments flash, Consumer<Segment> onFailure, Runnable onWritten) {
        this.flash = flash;
        this.buffers = new Buffers(flash.keepsBytes());
        this.onFailure = onFailure;
        this.onWritten = onWritten;
    }

    /** A page to fill; null where the device keeps no bytes. */
    @Nullable
    ByteBuffer newPage() {
        return buffers.take(flash.pageBytes());
    }

    void write(Segment segment, @Nullable ByteBuffer page) {
        Write write = spare.poll();
        if (write == null) {
            write = new Write(writes.size(), segment);
            writes.add(write);
        }
        backlog++;
        write.segment = segment;
        write.page = page;
        if (!flash.append(segment.number, 1, page, completion, write.token)) {
            end(write, false);
        }
    }

    /** How many pages are on their way. */
    int backlog() {
        return backlog;
    }

    private void written(int token, boolean succeeded) {
        end(writes.get(token), succeeded);
        onWritten.run();
    }

    private void end(Write write, boolean succeeded) {
        buffers.give(write.page);
        spare.push(write);
        backlog--;
        if (!succeeded) {
            onFailure.accept(write.segment);
        }
    }
}
