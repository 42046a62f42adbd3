package flashbed.device.internal.store;

import static flashbed.device.internal.store.DeviceKind.MEMORY;
import static flashbed.device.internal.store.Fixtures.SMALL;
import static flashbed.device.internal.store.Fixtures.bytes;
import static flashbed.device.internal.store.Fixtures.open;
import static flashbed.device.internal.store.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import flashbed.device.BlockDevice;
import flashbed.device.internal.store.FaultyDevice.Fault;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FaultyDeviceTest {
    private static final byte[] PAGE = bytes(1, 4096);

    private final BlockDevice real = open(MEMORY, null);
    private final FaultyDevice faulty = new FaultyDevice(real, 7);

    @AfterEach
    void close() {
        faulty.close();
    }

    private static int wrongBits(byte[] page) {
        BitSet difference = BitSet.valueOf(page);
        difference.xor(BitSet.valueOf(PAGE));
        return difference.cardinality();
    }

    @Test
    void itIsHealthyUntilARateIsSetAndAfterHealing() {
        new DeviceModel(faulty, SMALL, 1).exercise(200, 0, 1);
        Stream.of(Fault.values()).forEach(fault -> faulty.setRate(fault, 1));
        faulty.heal();
        new DeviceModel(faulty, SMALL, 2).exercise(200, 0, 1);
        assertThat(Fault.values()).allMatch(fault -> faulty.injected(fault) == 0);
    }

    @ParameterizedTest
    @EnumSource(names = {"FAILED_READ", "FAILED_WRITE", "FAILED_ERASE", "FULL_DISK"})
    void aFailureStrikesOnlyItsOwnCallAndIsCounted(Fault fault) {
        faulty.setRate(fault, 1);
        Throwable write = catchThrowable(() -> faulty.write(0, 0, 0, ByteBuffer.wrap(PAGE)));
        assertThat(wrongBits(read(real, 0, 0, 0, 4096)) == 0).isEqualTo(write == null);
        Throwable read = catchThrowable(() -> read(faulty, 0, 0, 0, 4096));
        Throwable erase = catchThrowable(() -> faulty.erase(0, 0));

        Throwable expected = fault == Fault.FAILED_READ ? read : fault == Fault.FAILED_ERASE ? erase : write;
        assertThat(expected).isInstanceOf(UncheckedIOException.class);
        assertThat(Arrays.asList(write, read, erase))
                .filteredOn(thrown -> thrown != null)
                .hasSize(1);
        assertThat(faulty.injected(fault)).isEqualTo(1);
    }

    @ParameterizedTest
    @EnumSource(names = {"FLIPPED_READ", "FLIPPED_WRITE"})
    void aFlipChangesOneBitAndLastsOnlyIfWritten(Fault fault) {
        faulty.setRate(fault, 1);
        byte[] source = PAGE.clone();
        faulty.write(0, 0, 0, ByteBuffer.wrap(source));
        assertThat(source).isEqualTo(PAGE);
        assertThat(wrongBits(read(faulty, 0, 0, 0, 4096))).isEqualTo(1);
        assertThat(wrongBits(read(real, 0, 0, 0, 4096))).isEqualTo(fault == Fault.FLIPPED_WRITE ? 1 : 0);
    }

    @Test
    void faultsComeAtTheirRateAndRepeatWithTheSeed() {
        // Binomial: a mean of 500 and a standard deviation of 19.4.
        assertThat(failedErases(1))
                .hasSizeBetween(420, 580)
                .isEqualTo(failedErases(1))
                .isNotEqualTo(failedErases(2));
    }

    private static List<Integer> failedErases(long seed) {
        FaultyDevice device = new FaultyDevice(new SimDevice(), seed);
        device.setRate(Fault.FAILED_ERASE, 0.25);
        return IntStream.range(0, 2000)
                .filter(call -> catchThrowable(() -> device.erase(0, 0)) != null)
                .boxed()
                .toList();
    }
}
