package flashbed.device.internal.ftl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import flashbed.device.Completion;
import flashbed.device.FtlGcPolicy;
import flashbed.device.internal.Drive;
import flashbed.device.internal.nand.Stripes;
import flashbed.settings.Settings;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutsTest {
    private static final String SMALL = "--flash 1MiB --page-size 512 --block-size 4KiB --channels 2 --luns 2 ";

    private final SplittableRandom random = new SplittableRandom(1);

    /** Each with the least spare that it takes. */
    static Stream<String> layouts() {
        return Stream.of(
                        "ftl --ftl-spare 4.7%",
                        "ftl --ftl-spare 3.2% --ftl-reserve 1",
                        "ftl --ftl-spare 6.3% --ftl-streams gc",
                        "ftl --ftl-spare 12.5% --ftl-streams sepbit",
                        "ftl --ftl-spare 11% --ftl-streams sepbit --ftl-reserve 1",
                        "fdp --ftl-spare 11% --fdp-handles 4",
                        "fdp --ftl-spare 11% --fdp-handles 4 --fdp-isolation persistent")
                .flatMap(ssd ->
                        Stream.of("block", "superblock").map(unit -> SMALL + "--ftl-unit " + unit + " --ssd " + ssd));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void aFullDriveKeepsEveryPageAndItsPagesAddUp(String flags) {
        var drive = new Drive(flags + " --device memory --wear-gap 8");
        ConventionalSsd ssd = drive.ftl();
        int pages = ssd.usablePages();
        long[] model = new long[pages];
        ByteBuffer buffer = ByteBuffer.allocate(512);
        for (int step = 1; step < 3 * pages; step++) {
            int page = step <= pages ? step - 1 : random.nextInt(random.nextBoolean() ? pages : 50);
            ssd.awaitWriteRoom();
            assertThat(ssd.write(page, 1, random.nextInt(5), buffer.putLong(0, step), Completion.IGNORE, 0))
                    .isTrue();
            model[page] = step;
        }
        ssd.trim(7, 1);
        model[7] = 0;

        for (int page = 0; page < pages; page++) {
            ssd.read(page, 1, buffer);
            assertThat(buffer.getLong(0)).isEqualTo(model[page]);
        }
        assertThat(drive.nand.programmedBytes() - ssd.copiedBytes()).isEqualTo((3L * pages - 1) * 512);
        assertThat(ssd.freePages() + ssd.deadPages() + pages - 1).isEqualTo(2048);
        int unwritten = IntStream.range(0, 256)
                .map(block -> 8 - drive.nand.writePointer(block))
                .sum();
        assertThat(ssd.freePages()).as("but for a unit that was closed early").isBetween(unwritten - 32L, (long)
                unwritten);
    }

    @ParameterizedTest
    @CsvSource({"initial, true", "persistent, false"})
    void onlyInitialIsolationMixesHandlesInAUnit(String isolation, boolean mixes) {
        var drive = new Drive(SMALL + "--ssd fdp --fdp-handles 3 --device memory --fdp-isolation " + isolation);
        ConventionalSsd ssd = drive.ftl();
        ByteBuffer buffer = ByteBuffer.allocate(512);
        for (int i = 0; i < 8000; i++) {
            int page = random.nextInt(ssd.usablePages());
            ssd.awaitWriteRoom();
            ssd.write(page, 1, page % 3, buffer.putInt(0, page % 3), Completion.IGNORE, 0);
        }

        var units = new Stripes(drive.nand, 4);
        assertThat(IntStream.range(0, units.units())
                        .anyMatch(unit -> IntStream.range(0, units.written(unit))
                                        .map(page -> units.read(unit, page, 1, buffer) < 0 ? -1 : buffer.getInt(0))
                                        .distinct()
                                        .count()
                                > 1))
                .isEqualTo(mixes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ftl", "ftl --ftl-gc fifo", "fdp"})
    void aPreconditionedDriveIsInItsSteadyStateAndHasCountedNothing(String flags) {
        var drive = new Drive("--flash 64MiB --pe-cycles 100 --ssd " + flags);
        ConventionalSsd ssd = drive.ftl();
        ssd.precondition(1);

        assertThat(List.of(
                        drive.nand.programmedBytes(),
                        drive.nand.readBytes(),
                        drive.nand.erases(),
                        ssd.copiedBytes(),
                        drive.clock.nowNs()))
                .containsOnly(0L);
        assertThat(IntStream.range(0, drive.geometry.blocks()).map(drive.nand.wear()::erases))
                .containsOnly(0);
        assertThat(IntStream.range(0, ssd.usablePages())).allMatch(ssd::holds);
        assertThat(ssd.read(99, 1, null)).isEqualTo(45_000);

        double first = amplification(ssd, ssd.usablePages() / 4);
        amplification(ssd, 2 * ssd.usablePages());
        assertThat(first).isCloseTo(amplification(ssd, ssd.usablePages()), withinPercentage(4));
    }

    @Test
    void preconditionedPagesReadAsZeros() {
        ConventionalSsd ssd = new Drive(SMALL + "--ssd ftl --device memory").ftl();
        ssd.precondition(1);
        ByteBuffer buffer = ByteBuffer.allocate(512);
        for (int page = 0; page < ssd.usablePages(); page++) {
            ssd.write(page, 1, 0, buffer.putLong(0, 7), Completion.IGNORE, 0);
            ssd.read(ssd.usablePages() - 1, 1, buffer);
            assertThat(buffer.getLong(0)).isEqualTo(page == ssd.usablePages() - 1 ? 7 : 0);
        }
    }

    private double amplification(ConventionalSsd ssd, int writes) {
        long before = ssd.nand().programmedBytes();
        for (int i = 0; i < writes; i++) {
            ssd.awaitWriteRoom();
            ssd.write(random.nextInt(ssd.usablePages()), 1, 0, null, Completion.IGNORE, 0);
        }
        return (double) (ssd.nand().programmedBytes() - before) / 4096 / writes;
    }

    /** Picks as {@code choice} says, without keeping track. */
    private record Careless(ToIntFunction<FtlGcPolicy.Units> choice) implements FtlGcPolicy {
        @Override
        public String name() {
            return "careless";
        }

        @Override
        public String summary() {
            return "";
        }

        @Override
        public Victims open(Settings settings, Units units) {
            return new Victims() {
                @Override
                public void add(int unit, long time) {}

                @Override
                public void remove(int unit) {}

                @Override
                public int pick(long time) {
                    return choice.applyAsInt(units);
                }
            };
        }
    }

    private static int fullest(FtlGcPolicy.Units units) {
        return IntStream.range(0, units.count())
                .filter(unit -> units.validPages(unit) == units.pagesPerUnit())
                .findFirst()
                .orElse(-1);
    }

    @Test
    void aPolicyThatPicksNonsenseIsNamedInsteadOfHanging() {
        assertThatThrownBy(() -> new Drive(SMALL + "--ssd ftl")
                        .ftl(new Careless(units -> 999))
                        .precondition(1))
                .hasMessageContaining("--ftl-gc careless picked unit 999");
        assertThatThrownBy(() -> new Drive(SMALL + "--ssd ftl")
                        .ftl(new Careless(LayoutsTest::fullest))
                        .precondition(1))
                .hasMessageContaining("--ftl-gc careless keeps picking");
    }
}
