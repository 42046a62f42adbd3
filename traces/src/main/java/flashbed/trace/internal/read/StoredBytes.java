package flashbed.trace.internal.read;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An input's bytes as stored, counted and, if wanted, hashed as they pass. */
public final class StoredBytes extends InputStream {
    private final InputStream in;
    private final @Nullable Consumer<String> checksumTaker;
    private @Nullable MessageDigest digest;
    private volatile long position;

    /** Unless it is null, {@code checksumTaker} gets the checksum at the end of the input. */
    StoredBytes(InputStream in, @Nullable Consumer<String> checksumTaker) {
        this.in = in;
        this.checksumTaker = checksumTaker;
        this.digest = checksumTaker == null ? null : sha256();
    }

    /** The SHA-256 of {@code bytes}, in hex. */
    public static String checksum(byte[] bytes) {
        return HexFormat.of().formatHex(sha256().digest(bytes));
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    long position() {
        return position;
    }

    void stopHashing() {
        digest = null;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = in.read(into, offset, length);
        if (read > 0) {
            position = position() + read;
            if (digest != null) {
                digest.update(into, offset, read);
            }
        } else if (read < 0 && digest != null && checksumTaker != null) {
            checksumTaker.accept(HexFormat.of().formatHex(digest.digest()));
            digest = null;
        }
        return read;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
