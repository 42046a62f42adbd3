package flashbed.device.internal.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Lists folders, and makes temporary ones that do not outlive the JVM. */
final class Folders {
    private static final String TEMPORARY = "flashbed-temporary-";
    private static final long BEGINS_WITHIN_MS = 60_000;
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

    static Path systemTemporary() {
        return Path.of(System.getProperty("java.io.tmpdir"));
    }

    static Path newTemporaryName(Path parent) {
        return parent.resolve(TEMPORARY + UUID.randomUUID());
    }

    /** Removes the temporary folders of processes that were killed. A living one holds the lock on its folder's label. */
    static void removeAbandoned(Path parent) {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, TEMPORARY + "*")) {
            folders.forEach(Folders::removeIfAbandoned);
        } catch (IOException | DirectoryIteratorException e) {
            // What cannot be listed stays.
        }
    }

    private static void removeIfAbandoned(Path folder) {
        Path label = folder.resolve(RocksDevice.LABEL_FILE);
        try {
            // A label that is still empty may be about to be locked.
            boolean begun = Files.size(label) > 0
                    || System.currentTimeMillis()
                                    - Files.getLastModifiedTime(label).toMillis()
                            > BEGINS_WITHIN_MS;
            if (begun && Files.isDirectory(folder, NOFOLLOW_LINKS) && Files.isRegularFile(label, NOFOLLOW_LINKS)) {
                DiskFile.lock(label, false).close();
                remove(folder);
            }
        } catch (IOException e) {
            // It is in use, or another user's.
        }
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
