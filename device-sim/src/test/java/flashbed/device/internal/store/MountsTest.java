package flashbed.device.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The uses that a test should not set up on a real machine, shown by a made-up /proc and /sys. */
class MountsTest {
    @TempDir
    Path root;

    @BeforeEach
    void makeADiskWithTwoPartitions() throws IOException {
        Files.createDirectories(root.resolve("sys/dev/block"));
        List<String> devices = List.of("sdx", "sdx/sdx1", "sdx/sdx2");
        for (int minor = 0; minor < devices.size(); minor++) {
            Path dev = write("sys/devices/" + devices.get(minor) + "/dev", "8:" + minor + "\n");
            Files.createSymbolicLink(root.resolve("sys/dev/block/8:" + minor), dev.getParent());
            if (minor > 0) {
                Files.createFile(dev.resolveSibling("partition"));
            }
        }
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        return Files.writeString(root.resolve(name), text);
    }

    private String useOf(String number) throws IOException {
        return new Mounts(root).useOfDevice(number);
    }

    @Test
    void aMountedPartitionTakesItsDiskButNotItsSibling() throws IOException {
        write(
                "proc/self/mountinfo",
                "30 1 8:1 / /my\\040data rw shared:1 - ext4 /dev/root rw\n31 1 0:9 / /x rw - tmpfs  rw\n");
        assertThat(List.of(useOf("8:0"), useOf("8:1"))).containsOnly("sdx1 is mounted on /my data");
        assertThat(useOf("8:2")).isNull();
    }

    @Test
    void aDiskHeldByTheDeviceMapperTakesItsPartitions() throws IOException {
        write("sys/devices/sdx/holders/dm-3", "");
        assertThat(List.of(useOf("8:0"), useOf("8:2"))).containsOnly("sdx is held by dm-3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sys/fs/xfs/sdx2", "sys/fs/btrfs/some-uuid/devices/sdx2"})
    void aMountThatOnlySysfsShowsIsFound(String entry) throws IOException {
        write(entry, "");
        assertThat(useOf("8:0")).startsWith("sdx2 is mounted");
    }

    @Test
    void aSwapFileIsInUse() throws IOException {
        Path swap = write("swap file", "");
        write("proc/swaps", "Filename\tType\tSize\n" + swap.toString().replace(" ", "\\040") + "   file\t1024\n");
        assertThat(new Mounts(root).useOf(swap)).endsWith("is swap space");
        assertThat(new Mounts(root).useOf(write("other", ""))).isNull();
    }

    @Test
    void aSwapPartitionTakesItsDisk() throws Exception {
        // A node for a number in the range kept for local use. It is never opened.
        Fixtures.runOrSkip("mknod", root.resolve("node"), "b", 60, 300);
        write("sys/devices/sdx/sdx2/dev", "60:300\n");
        write("proc/swaps", "Filename\tType\tSize\n" + root.resolve("node") + "   partition\t1024\n");
        assertThat(useOf("8:0")).isEqualTo("sdx2 is swap space");
    }

    @Test
    void aDeviceThatSysfsDoesNotKnowIsNotTakenForFree() {
        assertThatThrownBy(() -> useOf("9:9")).isInstanceOf(IOException.class).hasMessageContaining("mounted");
    }
}
