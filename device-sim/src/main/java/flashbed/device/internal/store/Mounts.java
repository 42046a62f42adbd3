package flashbed.device.internal.store;

import static flashbed.device.internal.store.Folders.children;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds out, from Linux's /proc and /sys, whether the kernel is using a file or block device. */
final class Mounts {
    private static final Pattern OCTAL_ESCAPE = Pattern.compile("\\\\([0-7]{3})");
    private static final int TYPE_MASK = 0xf000;
    private static final int BLOCK_DEVICE = 0x6000;

    private final Path root;

    /** The files and sysfs folders already looked at: a loop device and its backing file lead to each other. */
    private final Set<Path> seen = new HashSet<>();

    /** Answers one question, from the {@code proc} and {@code sys} folders under {@code root}. */
    Mounts(Path root) {
        this.root = root;
    }

    static boolean isBlockDevice(Path path) throws IOException {
        return Files.exists(path)
                && path.getFileSystem().supportedFileAttributeViews().contains("unix")
                && ((int) Files.getAttribute(path, "unix:mode") & TYPE_MASK) == BLOCK_DEVICE;
    }

    /** Says how the path's bytes are in use, such as "loop0p1 is mounted on /mnt", or returns null if they are not. */
    @Nullable
    String useOf(Path path) throws IOException {
        if (isBlockDevice(path)) {
            return useOfDevice(numberOf(path));
        }
        if (!seen.add(path.toRealPath())) {
            return null;
        }
        for (String[] swap : table("proc/swaps")) {
            if (isSame(path, swap[0])) {
                return path + " is swap space";
            }
        }
        for (Path loop : children(root.resolve("sys/block"))) {
            Path backing = backingFile(loop);
            String use = backing != null && isSame(path, backing.toString()) ? useFromAbove(loop.toRealPath()) : null;
            if (use != null) {
                return use;
            }
        }
        return null;
    }

    /** The same for the block device whose number is {@code major:minor}. */
    @Nullable
    String useOfDevice(String number) throws IOException {
        Path link = root.resolve("sys/dev/block").resolve(number);
        if (!Files.exists(link)) {
            throw new IOException("without " + link + " there is no telling whether it is mounted");
        }
        Path device = link.toRealPath();
        Path disk = isPartition(device) ? device.resolve("..").normalize() : device;
        String use = useFromAbove(device);
        if (use == null && seen.add(disk)) {
            // The other partitions are separate bytes, but a use of the whole disk covers this one.
            use = ownUse(disk);
        }
        Path backing = backingFile(disk);
        return use == null && backing != null && seen.add(disk.resolve("loop")) ? useOf(backing) : use;
    }

    /** The file behind a loop device, or null for any other block device. */
    @Nullable
    Path backingFileOf(Path device) throws IOException {
        return backingFile(root.resolve("sys/dev/block").resolve(numberOf(device)));
    }

    /** A use of the device itself, of its partitions, or of loop devices on either. */
    private @Nullable String useFromAbove(Path device) throws IOException {
        if (!seen.add(device)) {
            return null;
        }
        List<Path> above = new ArrayList<>(children(device));
        above.removeIf(child -> Files.isSymbolicLink(child) || !isPartition(child));
        String number = text(device.resolve("dev"));
        for (Path loop : children(root.resolve("sys/block"))) {
            Path backing = backingFile(loop);
            if (backing != null && hasNumber(backing.toString(), number)) {
                above.add(loop.toRealPath());
            }
        }
        String use = ownUse(device);
        for (int i = 0; use == null && i < above.size(); i++) {
            use = useFromAbove(above.get(i));
        }
        return use;
    }

    private @Nullable String ownUse(Path device) throws IOException {
        String name = String.valueOf(device.getFileName());
        String number = text(device.resolve("dev"));
        for (String[] mount : table("proc/self/mountinfo")) {
            // Btrfs and FUSE report a number of their own, and name the device only as the source.
            String source = mount[List.of(mount).indexOf("-") + 2];
            if (mount[2].equals(number) || (source.startsWith("/dev/") && hasNumber(source, number))) {
                return name + " is mounted on " + mount[4];
            }
        }
        for (String[] swap : table("proc/swaps")) {
            if (hasNumber(swap[0], number)) {
                return name + " is swap space";
            }
        }
        List<Path> holders = children(device.resolve("holders"));
        if (!holders.isEmpty()) {
            return name + " is held by " + holders.get(0).getFileName();
        }
        // These folders also show the mounts of other containers, and every member of a Btrfs volume.
        List<Path> listings = new ArrayList<>(children(root.resolve("sys/fs")));
        children(root.resolve("sys/fs/btrfs")).forEach(volume -> listings.add(volume.resolve("devices")));
        for (Path listing : listings) {
            if (Files.exists(listing.resolve(name))) {
                return name + " is mounted, as " + listing.resolve(name) + " shows";
            }
        }
        return null;
    }

    private static boolean isPartition(Path device) {
        return Files.exists(device.resolve("partition"));
    }

    private static @Nullable Path backingFile(Path device) {
        try {
            Path file = Path.of(text(device.resolve("loop/backing_file")));
            return file.isAbsolute() && Files.exists(file) ? file : null;
        } catch (IOException | IllegalArgumentException notAnAttachedLoop) {
            return null;
        }
    }

    private static boolean isSame(Path path, String other) throws IOException {
        return other.startsWith("/") && Files.exists(Path.of(other)) && Files.isSameFile(path, Path.of(other));
    }

    private static boolean hasNumber(String path, String number) throws IOException {
        return path.startsWith("/")
                && isBlockDevice(Path.of(path))
                && numberOf(Path.of(path)).equals(number);
    }

    /** Unpacks Linux's dev_t into {@code major:minor}. */
    private static String numberOf(Path device) throws IOException {
        long id = (long) Files.getAttribute(device, "unix:rdev");
        long major = ((id >>> 8) & 0xfff) | ((id >>> 32) & 0xffff_f000L);
        long minor = (id & 0xff) | ((id >>> 12) & 0xffff_ff00L);
        return major + ":" + minor;
    }

    private List<String[]> table(String name) throws IOException {
        Path file = root.resolve(name);
        if (!Files.exists(file)) {
            return List.of();
        }
        return text(file).lines().map(Mounts::fields).toList();
    }

    private static String[] fields(String line) {
        String[] fields = line.split("[ \t]+", -1);
        for (int i = 0; i < fields.length; i++) {
            fields[i] = OCTAL_ESCAPE
                    .matcher(fields[i])
                    .replaceAll(
                            code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 8))));
        }
        return fields;
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8).stripTrailing();
    }
}
