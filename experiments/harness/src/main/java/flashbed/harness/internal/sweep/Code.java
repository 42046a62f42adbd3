package flashbed.harness.internal.sweep;

import flashbed.cache.spi.Cache;
import flashbed.device.Geometry;
import flashbed.harness.internal.results.ResultFolder;
import flashbed.settings.Setting;
import flashbed.trace.TraceFormat;
import flashbed.trace.internal.tools.PlainFiles;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The code that made a result.
 *
 * @param build a checksum of flashbed's own jars, since an edit to its sources leaves the version as it was
 * @param plugins the SHA-256 of each plug-in jar, in order
 */
public record Code(String version, String build, List<String> plugins) implements Serializable {
    public static Code current(List<Path> pluginJars) {
        var build = new StringBuilder();
        for (Class<?> ofModule : List.of(Setting.class, Geometry.class, Cache.class, TraceFormat.class, Code.class)) {
            Path jar = location(ofModule);
            build.append(Files.isRegularFile(jar) ? checksum(jar) : "unpackaged");
        }
        return new Code(
                ResultFolder.version(),
                PlainFiles.checksum(build.toString().getBytes(StandardCharsets.UTF_8)),
                pluginJars.stream().map(Code::checksum).toList());
    }

    public String fingerprint() {
        return (build + " " + String.join(" ", plugins)).strip();
    }

    /** The jar or folder that a class came from. */
    public static Path location(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String checksum(Path jar) {
        try {
            return PlainFiles.checksum(Files.readAllBytes(jar));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + jar, e);
        }
    }

    /** What differs from {@code other}, as the subject of a sentence; null if nothing does. */
    @Nullable
    String difference(Code other) {
        if (!version.equals(other.version)) {
            return "flashbed's version (" + version + ", " + other.version + ")";
        }
        if (!build.equals(other.build)) {
            return "flashbed's build";
        }
        return plugins.equals(other.plugins) ? null : "a plug-in jar";
    }
}
