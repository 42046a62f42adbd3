package flashbed.report.internal.plot;

import flashbed.settings.SettingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;

/** Where a picture goes. Only a picture of the same format is ever replaced, and then whole or not at all. */
public final class PictureFile {
    private final Path path;
    private final Format format;

    public PictureFile(Path path) {
        this.path = path;
        this.format = Arrays.stream(Format.values())
                .filter(one -> path.toString().toUpperCase(Locale.ROOT).endsWith("." + one))
                .findFirst()
                .orElseThrow(() -> new SettingException("--out " + path + ": the name must end in .png, .svg or .pdf"));
        if (Files.exists(path) && !isReplaceable()) {
            throw new SettingException("--out " + path + " exists and is not a single " + format
                    + " picture; name another file, or remove it first");
        }
    }

    private boolean isReplaceable() {
        try {
            return Files.isRegularFile(path) && (Files.size(path) == 0 || format.isHeldBy(path));
        } catch (IOException e) {
            return false;
        }
    }

    public void write(Picture picture) {
        Path partial = Path.of(path + "." + ProcessHandle.current().pid() + ".partial");
        try {
            byte[] bytes = format.encode(picture);
            Path folder = Objects.requireNonNull(path.toAbsolutePath().getParent());
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.move(Files.write(partial, bytes), path, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            partial.toFile().delete();
            throw new UncheckedIOException("cannot write " + path + ": " + e, e);
        }
    }
}
