package flashbed.device.internal.store;

import static flashbed.device.internal.store.DeviceKind.MEMORY;
import static flashbed.device.internal.store.DeviceKind.SIM;
import static flashbed.device.internal.store.Fixtures.QUIET;
import static flashbed.device.internal.store.Fixtures.SMALL;
import static flashbed.device.internal.store.Fixtures.bytes;
import static flashbed.device.internal.store.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import flashbed.device.BlockDevice;
import flashbed.device.Geometry;
import flashbed.settings.SettingException;
import java.io.File;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every kind of device promises. One that keeps no bytes must take the same calls. */
class BlockDeviceContractTest {
    private static final List<Geometry> SHAPES = List.of(
            SMALL,
            new Geometry(3, 1, 5, 1536, 512),
            new Geometry(1, 2, 2, 600 << 10, 2048),
            new Geometry(2, 1, 2, 2 << 20, 16 << 10),
            new Geometry(2, 3, 60, 4096, 4096));

    static Stream<Arguments> kindsAndShapes() {
        return Stream.of(DeviceKind.values()).flatMap(kind -> SHAPES.stream().map(shape -> Arguments.of(kind, shape)));
    }

    private static BlockDevice temporary(DeviceKind kind, Geometry geometry) {
        return Devices.open(new DeviceSpec(kind, null, false), geometry, QUIET);
    }

    @ParameterizedTest
    @MethodSource("kindsAndShapes")
    void readsReturnWhatWasWrittenSinceTheLastErase(DeviceKind kind, Geometry geometry) {
        try (BlockDevice device = temporary(kind, geometry)) {
            assertThat(device.keepsBytes()).isEqualTo(kind != SIM);
            new DeviceModel(device, geometry, 1).exercise(600, 0, 1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void threadsOnNeighbouringBlocksDoNotDisturbEachOther(DeviceKind kind) throws Exception {
        Geometry geometry = new Geometry(2, 1, 6, 5120, 512);
        try (BlockDevice device = temporary(kind, geometry)) {
            inParallel(4, thread -> new DeviceModel(device, geometry, thread).exercise(600, thread, 4));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anInterruptedCallerNeitherFailsNorClosesTheDevice(DeviceKind kind) {
        try (BlockDevice device = temporary(kind, SMALL)) {
            Thread.currentThread().interrupt();
            try {
                new DeviceModel(device, SMALL, 2).exercise(50, 0, 1);
            } finally {
                assertThat(Thread.interrupted()).isTrue();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SIM")
    void readsThatRaceErasesAndCloseFailOnlyAsIo(DeviceKind kind) throws Exception {
        BlockDevice device = temporary(kind, SMALL);
        CountDownLatch closed = new CountDownLatch(1);
        inParallel(3, thread -> {
            ByteBuffer block = Devices.buffer(SMALL.blockBytes());
            if (thread == 0) {
                try (device) {
                    for (int round = 0; round < 200; round++) {
                        device.erase(0, 0);
                        device.write(0, 0, 0, block);
                    }
                } finally {
                    closed.countDown();
                }
            }
            while (closed.getCount() > 0) {
                Throwable thrown = catchThrowable(() -> device.read(0, 0, 0, block));
                assertThat(thrown == null || thrown instanceof UncheckedIOException)
                        .as("%s", thrown)
                        .isTrue();
            }
        });
        device.close();
        assertThatThrownBy(() -> read(device, 0, 0, 0, 4096))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("closed");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SIM")
    void aTransferOutsideItsBlockIsRejected(DeviceKind kind) {
        int[][] wrong = {{2, 0, 0, 4096}, {0, 8, 0, 4096}, {0, -1, 0, 4096}, {0, 0, 60 << 10, 8192}, {0, 0, 1, 4096}};
        try (BlockDevice device = temporary(kind, SMALL)) {
            for (int[] at : wrong) {
                assertThatThrownBy(() -> device.write(at[0], at[1], at[2], ByteBuffer.allocate(at[3])))
                        .isInstanceOf(IllegalArgumentException.class);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SIM")
    void threeHundredThousandBlocksStayApart(DeviceKind kind) {
        Geometry geometry = new Geometry(4, 1, 75_000, kind == MEMORY ? 4096 : 16 << 10, 4096);
        long freeBytes = new File(System.getProperty("java.io.tmpdir")).getUsableSpace();
        Assumptions.assumeTrue(
                kind != DeviceKind.FILE || freeBytes > 2 * geometry.rawBytes(), "needs 10 GB of free disk");
        try (BlockDevice device = temporary(kind, geometry)) {
            // In an image, a position cut to 32 bits would put these two on the same bytes.
            device.write(0, 299_999 - (1 << 18), 0, ByteBuffer.wrap(bytes(1, 4096)));
            device.write(3, 74_999, 0, ByteBuffer.wrap(bytes(2, 4096)));
            assertThat(read(device, 0, 299_999 - (1 << 18), 0, 4096)).isEqualTo(bytes(1, 4096));
            assertThat(read(device, 3, 74_999, 0, 4096)).isEqualTo(bytes(2, 4096));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 512, 4096, 10_000})
    void theFastBufferIsAlignedAndOfTheSizeAsked(int size) {
        ByteBuffer buffer = Devices.buffer(size);
        assertThat(buffer.alignmentOffset(0, 4096)).isZero();
        assertThat(buffer.capacity()).isEqualTo(size);
        assertThat(buffer.order()).isEqualTo(ByteOrder.LITTLE_ENDIAN);
    }

    @Test
    void memoryBeyondTheJvmLimitIsRefusedCountingOpenDevices() {
        DeviceSpec spec = new DeviceSpec(MEMORY, null, false);
        int limitMib = (int) (Runtime.getRuntime().maxMemory() >> 20);
        assertThatThrownBy(() -> Devices.check(spec, new Geometry(1, 1, limitMib + 1, 1 << 20, 4096), QUIET))
                .isInstanceOf(SettingException.class)
                .hasMessageContainingAll("--flash", "FLASHBED_JAVA_OPTS=-XX:MaxDirectMemorySize=");

        Geometry overHalf = new Geometry(1, 1, limitMib / 2 + 1, 1 << 20, 4096);
        BlockDevice first = temporary(MEMORY, overHalf);
        try (first) {
            assertThatThrownBy(() -> temporary(MEMORY, overHalf)).hasMessageContaining("--jobs");
        }
        assertThatCode(() -> Devices.check(spec, overHalf, QUIET)).doesNotThrowAnyException();
    }

    private static void inParallel(int threads, IntConsumer work) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<Callable<Object>> tasks = IntStream.range(0, threads)
                    .mapToObj(thread -> Executors.callable(() -> work.accept(thread)))
                    .toList();
            for (Future<Object> outcome : pool.invokeAll(tasks)) {
                outcome.get();
            }
        } finally {
            pool.shutdown();
        }
    }
}
