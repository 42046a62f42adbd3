package flashbed.device.internal.store;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Lists folders, and makes temporary ones that do not outlive the JVM. */
final class Folders {
    private static final int REMOVAL_ATTEMPTS = 10;

    private Folders() {}

    /** The entries in order of name; none if there is no such folder. */
    static List<Path> children(Path folder) throws IOException {
        List<Path> children = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
                entries.forEach(children::add);
            }
        }
        children.sort(null);
        return children;
    }

    /** Has a folder of plain files removed when the JVM exits, unless {@link #remove} comes first. */
    static void removeAtExit(Path folder) {
        AtExit.FOLDERS.add(folder);
    }

    static void remove(Path folder) throws IOException {
        for (int attempt = 1; ; attempt++) {
            for (Path file : children(folder)) {
                Files.deleteIfExists(file);
            }
            try {
                Files.deleteIfExists(folder);
                AtExit.FOLDERS.remove(folder);
                return;
            } catch (DirectoryNotEmptyException e) {
                // At exit, RocksDB's threads are still running and may just have added a file.
                if (attempt == REMOVAL_ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    private static final class AtExit {
        static final Set<Path> FOLDERS = ConcurrentHashMap.newKeySet();

        static {
            Runtime.getRuntime().addShutdownHook(new Thread(AtExit::removeAll, "flashbed-remove-temporary"));
        }

        private static void removeAll() {
            for (Path folder : FOLDERS) {
                try {
                    remove(folder);
                } catch (IOException e) {
                    System.err.println("flashbed: could not remove the temporary device " + folder + ": " + e);
                }
            }
        }
    }
}
