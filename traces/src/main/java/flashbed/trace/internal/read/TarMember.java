package flashbed.trace.internal.read;

import flashbed.common.internal.Words;
import flashbed.trace.TraceException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** The one file in a tar archive, which is how Tencent's traces are published. The order of several would be a guess. */
final class TarMember extends FilterInputStream {
    private final String name;
    private final InputStream archive;
    private final TarArchiveInputStream tar;

    private TarMember(String name, InputStream archive, TarArchiveInputStream tar) {
        super(tar);
        this.name = name;
        this.archive = archive;
        this.tar = tar;
    }

    static InputStream open(String name, InputStream archive) throws IOException {
        TarMember member = new TarMember(name, archive, new TarArchiveInputStream(archive));
        return member.nextFile() == null ? InputStream.nullInputStream() : member;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = tar.getCurrentEntry() == null ? -1 : tar.read(into, offset, length);
        if (read < 0) {
            TarArchiveEntry other = nextFile();
            if (other != null) {
                throw new TraceException(name + " is a tar archive of several files, among them "
                        + Words.quote(other.getName()) + "; unpack it, and name the traces in order");
            }
            // The checksums of the compression, and of the input, come at the very end.
            archive.transferTo(OutputStream.nullOutputStream());
        }
        return read;
    }

    /** Passes over folders, and the attribute files that macOS adds. */
    private @Nullable TarArchiveEntry nextFile() throws IOException {
        TarArchiveEntry entry = tar.getNextEntry();
        while (entry != null && (entry.getSize() == 0 || ("/" + entry.getName()).contains("/._"))) {
            entry = tar.getNextEntry();
        }
        return entry;
    }
}
