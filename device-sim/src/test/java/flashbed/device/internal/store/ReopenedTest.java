package flashbed.device.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.device.BlockDevice;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;

class ReopenedTest {
    @Test
    void theFirstFailedWriteOfALiveCacheGivesANotice() {
        var notices = new ArrayList<String>();
        var disk = new FaultyDevice(MemoryDevice.open(Fixtures.SMALL), 1);
        try (BlockDevice device = new Reopened(disk, null, null, "", notices::add).device()) {
            device.write(0, 0, 0, ByteBuffer.allocate(4096));
            assertThat(notices).isEmpty();
            disk.setRate(FaultyDevice.Fault.FULL_DISK, 1);
            for (int block : new int[] {1, 2}) {
                assertThatThrownBy(() -> device.write(0, block, 0, ByteBuffer.allocate(4096)))
                        .isInstanceOf(UncheckedIOException.class);
            }
            assertThat(notices).singleElement().asString().contains("No space left", "failed_writes");
        }
    }
}
