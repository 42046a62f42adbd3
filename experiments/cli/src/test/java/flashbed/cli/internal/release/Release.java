package flashbed.cli.internal.release;

import flashbed.cli.internal.sweep.Lab;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The files that the first release made. The README beside them says how. */
final class Release {
    static final Lab FILES = new Lab(Lab.CHECKOUT.resolve("experiments/cli/src/test/resources/release"));

    private Release() {}

    /** Unpacks one file or folder of an archive, or with an empty name all of it. */
    static Lab unpack(String archive, String name, Path folder) throws IOException {
        try (var zip = new ZipFile(FILES.path(archive).toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                String[] fileAndOffset = entry.getName().split("@", -1);
                if (name.isEmpty() || Path.of(fileAndOffset[0]).startsWith(name)) {
                    Path path = folder.resolve(fileAndOffset[0]);
                    Files.createDirectories(path.getParent());
                    try (var file = new RandomAccessFile(path.toFile(), "rw")) {
                        file.seek(fileAndOffset.length == 1 ? 0 : Long.parseLong(fileAndOffset[1]));
                        file.write(zip.getInputStream(entry).readAllBytes());
                    }
                }
            }
        }
        return new Lab(folder);
    }
}
