package flashbed.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output, on which a reader that has seen enough, as {@code head} soon has, is no failure. A full disk is. */
final class StandardOutput extends FilterOutputStream {
    private static final int TYPE_BITS = 0xF000;
    private static final int PIPE = 0x1000;

    StandardOutput() {
        super(new FileOutputStream(FileDescriptor.out));
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        try {
            out.write(bytes, from, length);
        } catch (IOException e) {
            // The message may be in any language.
            if (!"Broken pipe".equals(e.getMessage()) && !isPipe()) {
                throw e;
            }
        }
    }

    private static boolean isPipe() {
        try {
            return Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") instanceof Integer mode
                    && (mode & TYPE_BITS) == PIPE;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }
}
