package flashbed.trace.internal.read;

import flashbed.common.internal.Words;
import flashbed.trace.TraceException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The one trace in a tar archive, which is how Tencent's and Alibaba's are published. Small files that are no traces
 * are left out. The order of several traces would be a guess.
 */
final class TarMember extends InputStream {
    /** A larger file is taken for a trace unseen. */
    private static final int MAX_SMALL_BYTES = 1 << 20;

    private final String name;
    private final InputStream archive;
    private final TarArchiveInputStream tar;
    private final Function<Head, String> formatOf;
    private final List<String> leftOut;
    private InputStream start = InputStream.nullInputStream();
    private @Nullable String largeFormat;
    private @Nullable String traceName;
    private byte[] lastSmall = new byte[0];
    private boolean ended;

    private TarMember(String name, InputStream archive, Function<Head, String> formatOf, List<String> leftOut) {
        this.name = name;
        this.archive = archive;
        this.tar = new TarArchiveInputStream(archive);
        this.formatOf = formatOf;
        this.leftOut = leftOut;
    }

    /** Adds to {@code leftOut} the names of the other files, as it passes them. {@code formatOf} is empty for no trace. */
    static InputStream open(String name, InputStream archive, Function<Head, String> formatOf, List<String> leftOut)
            throws IOException {
        TarMember member = new TarMember(name, archive, formatOf, leftOut);
        member.scan();
        if (member.traceName == null && leftOut.size() > 1) {
            throw member.several(leftOut.get(0), leftOut.get(1));
        }
        if (member.traceName == null) {
            // A lone file may be a trace that needs --format or --columns.
            leftOut.clear();
            return new ByteArrayInputStream(member.lastSmall);
        }
        return member;
    }

    /** Goes on to the first byte of a large file, or to the end. */
    private void scan() throws IOException {
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            // Folders have no size, and macOS adds files of attributes.
            if (entry.getSize() == 0 || ("/" + entry.getName()).contains("/._")) {
                continue;
            }
            boolean large = entry.getSize() > MAX_SMALL_BYTES;
            byte[] bytes = tar.readNBytes(large ? Head.MAX_BYTES : MAX_SMALL_BYTES);
            String format = formatOf.apply(new Head(Arrays.copyOf(bytes, Math.min(bytes.length, Head.MAX_BYTES))));
            // A table may pass for a trace of another kind, which is no reason to fail once the real one is read.
            if (!large && (format.isEmpty() || (largeFormat != null && !format.equals(largeFormat)))) {
                leftOut.add(entry.getName());
                lastSmall = bytes;
                continue;
            }
            if (traceName != null) {
                throw several(traceName, entry.getName());
            }
            traceName = entry.getName();
            start = new ByteArrayInputStream(bytes);
            if (large) {
                largeFormat = format;
                return;
            }
        }
        ended = true;
        // The checksums of the compression, and of the input, come at the very end.
        archive.transferTo(OutputStream.nullOutputStream());
    }

    private TraceException several(String first, String second) {
        return new TraceException(name + " is a tar archive of several files, among them " + Words.quote(first)
                + " and " + Words.quote(second) + "; unpack it, and name the traces in order");
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = start.read(into, offset, length);
        if (read < 0 && !ended) {
            read = tar.read(into, offset, length);
            if (read < 0) {
                scan();
            }
        }
        return read;
    }

    @Override
    public void close() throws IOException {
        tar.close();
    }
}
