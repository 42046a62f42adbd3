package flashbed.device.internal.store;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * The stretch of a file that holds a cache's saved state, streamed in aligned pieces.
 *
 * @param limit the position that the state must not pass
 */
record StateArea(DiskFile file, long start, long limit) {
    private static final int PIECE_BYTES = 1 << 20;

    /** The position just past a state of this size. */
    long endOf(long stateBytes) {
        return start + DiskFile.roundUp(stateBytes);
    }

    boolean fits(long stateBytes) {
        return endOf(stateBytes) <= limit;
    }

    /** Stores the state durably. What does not fit is only counted, so that the size needed can be reported. */
    Label.Saved write(StateWriter writer, String fingerprint) throws IOException {
        Output out = new Output();
        writer.writeTo(out);
        out.drain();
        file.sync();
        return new Label.Saved(out.totalBytes, (int) out.crc.getValue(), fingerprint);
    }

    boolean holds(Label.Saved saved) throws IOException {
        CRC32C crc = new CRC32C();
        try (InputStream in = read(saved)) {
            in.transferTo(new CheckedOutputStream(OutputStream.nullOutputStream(), crc));
        } catch (EOFException e) {
            return false;
        }
        return (int) crc.getValue() == saved.checksum();
    }

    InputStream read(Label.Saved saved) {
        return new Input(saved.bytes());
    }

    private final class Output extends OutputStream {
        private final ByteBuffer piece = Devices.buffer(PIECE_BYTES);
        private final CRC32C crc = new CRC32C();
        private long totalBytes;

        @Override
        public void write(int value) throws IOException {
            makeRoom();
            piece.put((byte) value);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            Objects.checkFromIndexSize(offset, length, bytes.length);
            for (int done = 0; done < length; ) {
                makeRoom();
                int step = Math.min(length - done, piece.remaining());
                piece.put(bytes, offset + done, step);
                done += step;
            }
        }

        private void makeRoom() throws IOException {
            if (!piece.hasRemaining()) {
                drain();
            }
        }

        private void drain() throws IOException {
            int bytes = piece.position();
            crc.update(piece.flip());
            if (fits(totalBytes + bytes)) {
                file.write(piece.clear().limit((int) DiskFile.roundUp(bytes)), start + totalBytes);
            }
            totalBytes += bytes;
            piece.clear();
        }
    }

    private final class Input extends InputStream {
        private final ByteBuffer piece = Devices.buffer(PIECE_BYTES).limit(0);
        private final long totalBytes;
        private long fetchedBytes;

        Input(long totalBytes) {
            this.totalBytes = totalBytes;
        }

        @Override
        public int read() throws IOException {
            return hasMore() ? piece.get() & 0xff : -1;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (length > 0 && !hasMore()) {
                return -1;
            }
            int step = Math.min(length, piece.remaining());
            piece.get(bytes, offset, step);
            return step;
        }

        private boolean hasMore() throws IOException {
            if (!piece.hasRemaining() && fetchedBytes < totalBytes) {
                int bytes = (int) Math.min(PIECE_BYTES, totalBytes - fetchedBytes);
                file.read(piece.clear().limit((int) DiskFile.roundUp(bytes)), start + fetchedBytes);
                piece.position(0).limit(bytes);
                fetchedBytes += bytes;
            }
            return piece.hasRemaining();
        }
    }
}
