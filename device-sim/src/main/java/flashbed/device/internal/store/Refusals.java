package flashbed.device.internal.store;

import flashbed.settings.SettingException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** The refusals that files and folders share. */
final class Refusals {
    private static final long MIB = 1 << 20;

    private Refusals() {}

    static SettingException of(Path path, String problem, String remedy) {
        return new SettingException("--device-path " + path + " " + problem + "; " + remedy);
    }

    /** A refusal that {@code --force} lifts. */
    static SettingException unlessForced(Path path, String problem) {
        return of(path, problem, "choose another path, or give --force to overwrite it");
    }

    static SettingException inUse(Path path) {
        return of(path, "is in use by another run or server", "wait for that to end, or choose another path");
    }

    static SettingException unusable(Path path, IOException cause) {
        String reason = cause instanceof AccessDeniedException
                ? "permission denied on " + cause.getMessage()
                : cause.getMessage();
        SettingException refusal = of(path, "cannot be used (" + reason + ")", "mend that, or choose another path");
        refusal.initCause(cause);
        return refusal;
    }

    /** Returns the nearest existing folder above a missing path, having checked that the rest can be made in it. */
    static Path requireCreatable(Path path) throws IOException {
        Path above = path.toAbsolutePath();
        while (!Files.exists(above, LinkOption.NOFOLLOW_LINKS) && above.getParent() != null) {
            above = above.getParent();
        }
        if (!Files.isDirectory(above)) {
            String what = Files.exists(above) ? " is not a folder" : " is a link to nothing";
            throw of(path, "cannot be created, because " + above + what, "choose another path");
        }
        if (holdsDeviceNodes(above.toRealPath())) {
            throw of(path, "is not an existing device", "check its name, or attach it with losetup first");
        }
        if (!Files.isWritable(above)) {
            throw new AccessDeniedException(above.toString());
        }
        return above;
    }

    /** A missing name here is a mistyped device; making a file of it would quietly measure RAM. */
    static boolean holdsDeviceNodes(Path folder) {
        return folder.startsWith("/dev") && !folder.startsWith("/dev/shm");
    }

    /** A size that is needed, rounded up so that it can be typed as it stands. */
    static String atLeast(long bytes) {
        return (bytes + MIB - 1) / MIB + "MiB (" + bytes + " bytes)";
    }

    /** A size that is available, rounded down. */
    static String atMost(long bytes) {
        return bytes / MIB + "MiB (" + bytes + " bytes)";
    }
}
