package flashbed.report.internal.chart;

import flashbed.settings.SettingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;

/** Where a picture goes. Its name gives the format, and only a picture of that format may be there already. */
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

    /** The file's new content. */
    public byte[] encode(Picture picture, Consumer<String> notices) throws IOException {
        return format.encode(
                picture,
                () -> notices.accept(
                        "some letters are drawn as boxes, because no font on this machine has them; install one, or write an .svg"));
    }
}
