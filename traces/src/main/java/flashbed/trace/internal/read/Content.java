package flashbed.trace.internal.read;

import flashbed.common.internal.Words;
import flashbed.trace.RequestSink;
import flashbed.trace.TraceException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One reading of an input: unpacked and, if it is UTF-16 or UTF-32 text, turned into UTF-8. */
public final class Content implements AutoCloseable {
    private static final int TAR_MAGIC_OFFSET = 257;

    private final String name;
    private final StoredBytes stored;
    private final List<String> leftOut = new ArrayList<>();
    private InputStream rest;
    private Head head = new Head(new byte[0]);
    private int headPosition;
    private @Nullable String archive;

    Content(String name, StoredBytes stored, Function<Head, String> formatOf) {
        this.name = name;
        this.stored = stored;
        this.rest = stored;
        try {
            readHead(stored);
            Compression compression = Compression.of(head);
            if (compression != null) {
                archive = compression.toString();
                readHead(Decoders.decompress(compression, fromStart()));
            }
            if (head.has(TAR_MAGIC_OFFSET, "ustar\0") || head.has(TAR_MAGIC_OFFSET, "ustar  \0")) {
                archive = archive == null ? "tar" : archive;
                readHead(TarMember.open(name, fromStart(), formatOf, leftOut));
            }
            Charset wide = WideText.charsetOf(head.bytes());
            if (wide != null) {
                readHead(Decoders.toUtf8(wide, fromStart()));
            }
        } catch (IOException e) {
            close();
            throw unreadable(e);
        } catch (TraceException e) {
            close();
            throw e;
        }
    }

    private void readHead(InputStream in) throws IOException {
        rest = in;
        head = new Head(in.readNBytes(Head.MAX_BYTES));
    }

    private InputStream fromStart() {
        return new SequenceInputStream(new ByteArrayInputStream(head.bytes()), rest);
    }

    String name() {
        return name;
    }

    /** Tells which files of an archive were passed over so far. */
    void reportLeftOut(RequestSink out) {
        if (!leftOut.isEmpty()) {
            out.notice(name + ": left out " + Words.count(leftOut.size(), "small file") + " beside the trace, such as "
                    + Words.quote(leftOut.get(0)) + ".");
        }
    }

    Head head() {
        return head;
    }

    StoredBytes stored() {
        return stored;
    }

    /** Reads some bytes, or returns -1 at the end. */
    int read(byte[] into, int offset, int length) {
        int inHead = Math.min(length, head.bytes().length - headPosition);
        if (inHead > 0) {
            System.arraycopy(head.bytes(), headPosition, into, offset, inHead);
            headPosition += inHead;
            return inHead;
        }
        try {
            return rest.read(into, offset, length);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** All of a content that is no longer than {@code maxBytes}, or null. */
    public byte @Nullable [] readAll(int maxBytes) {
        try {
            byte[] all = fromStart().readNBytes(maxBytes + 1);
            return all.length > maxBytes ? null : all;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private TraceException unreadable(IOException e) {
        String where = name + ", near byte " + Words.grouped(stored.position()) + ": ";
        if (e instanceof CharacterCodingException) {
            return new TraceException(where + "the text is cut off or is not valid Unicode; save it again as UTF-8", e);
        }
        String cause = e.getMessage() == null ? "it ends too soon" : e.getMessage();
        return new TraceException(
                archive == null
                        ? where + "reading failed: " + cause
                        : where + "expected more " + archive + " data, but the archive is truncated or damaged ("
                                + cause + "); download or compress it again",
                e);
    }

    @Override
    public void close() {
        try (stored) {
            rest.close();
        } catch (IOException e) {
            // Nothing was written, so nothing is lost.
        }
    }
}
