package flashbed.trace.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.tukaani.xz.XZInputStream;

/** The libraries that decode streams. They are named only here, so that a plain file loads none of them. */
final class Decoders {
    /** Allows the 2 GiB window of {@code zstd --long=31}. */
    private static final int ZSTD_WINDOW_LOG = 31;

    private static final int BUFFER_BYTES = 64 * 1024;

    private Decoders() {}

    /** Every decoder goes on through streams that were joined end to end. */
    static InputStream decompress(Compression compression, InputStream stored) throws IOException {
        InputStream in = new BufferedInputStream(stored, BUFFER_BYTES);
        return switch (compression) {
            case ZSTD -> new ZstdInputStreamNoFinalizer(in).setLongMax(ZSTD_WINDOW_LOG);
            case GZIP ->
                GzipCompressorInputStream.builder()
                        .setInputStream(in)
                        .setDecompressConcatenated(true)
                        .get();
            case XZ -> new XZInputStream(in);
            case BZIP2 -> new BZip2CompressorInputStream(in, true);
        };
    }

    static InputStream toUtf8(Charset charset, InputStream in) throws IOException {
        return ReaderInputStream.builder()
                .setReader(new InputStreamReader(in, charset.newDecoder()))
                .setCharset(UTF_8)
                .get();
    }
}
