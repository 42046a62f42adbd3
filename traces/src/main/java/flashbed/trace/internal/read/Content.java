package flashbed.trace.internal.read;

import flashbed.trace.TraceException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One reading of an input: decompressed and, if it is UTF-16 or UTF-32 text, turned into UTF-8. */
public final class Content implements AutoCloseable {
    private final String name;
    private final StoredBytes stored;
    private InputStream rest;
    private Head head = new Head(new byte[0]);
    private int headPosition;
    private @Nullable Compression compression;

    Content(String name, StoredBytes stored) {
        this.name = name;
        this.stored = stored;
        this.rest = stored;
        try {
            readHead(stored);
            compression = Compression.of(head);
            if (compression != null) {
                readHead(Decoders.decompress(compression, fromStart()));
            }
            Charset wide = wideCharset(head.bytes());
            if (wide != null) {
                readHead(Decoders.toUtf8(wide, fromStart()));
            }
        } catch (IOException e) {
            close();
            throw unreadable(e);
        }
    }

    private void readHead(InputStream in) throws IOException {
        rest = in;
        head = new Head(in.readNBytes(Head.MAX_BYTES));
    }

    private InputStream fromStart() {
        return new SequenceInputStream(new ByteArrayInputStream(head.bytes()), rest);
    }

    /** A mark alone is not trusted: the first time in a binary trace can look like one. */
    private static @Nullable Charset wideCharset(byte[] head) {
        int length = Math.min(head.length, 256);
        boolean hasZero = false;
        for (int i = 0; i < length; i++) {
            hasZero |= head[i] == 0;
        }
        if (!hasZero && length != 2) {
            return null;
        }
        for (Charset charset : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            if (readsAsText(new String(head, 0, length, charset))) {
                return charset;
            }
        }
        for (String charset : List.of("UTF-32LE", "UTF-32BE")) {
            // Only with a mark, and these charsets take it off.
            if (length > 4 && (head[0] & head[1]) == -2 != ((head[2] & head[3]) == -2)) {
                String text = new String(head, 0, length, Charset.forName(charset));
                if (readsAsText(text)) {
                    return Charset.forName(charset);
                }
            }
        }
        return null;
    }

    private static boolean readsAsText(String text) {
        int ascii = 0;
        for (int i = 0; i < text.length(); i++) {
            if (Head.isControl(text.charAt(i))) {
                return false;
            }
            ascii += text.charAt(i) < 0x80 ? 1 : 0;
        }
        return text.startsWith("\uFEFF") || ascii * 4 > text.length() * 3;
    }

    String name() {
        return name;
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
                compression == null
                        ? where + "reading failed: " + cause
                        : where + "expected more " + compression + " data, but the archive is truncated or damaged ("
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
