package flashbed.device.internal.faces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.device.Completion;
import flashbed.device.Zones.State;
import flashbed.device.internal.Drive;
import flashbed.device.internal.nand.Failures;
import flashbed.device.internal.store.Devices;
import flashbed.settings.SettingException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZonedSsdTest {
    private static final String SMALL = "--ssd zns --flash 1MiB --block-size 16KiB ";
    private static final List<String> ACTIONS = List.of("write", "open", "close", "finish", "reset", "offline");

    private Drive drive = new Drive(SMALL);
    private ZonedSsd zones = drive.zones();

    private void use(String flags) {
        drive = new Drive(SMALL + flags);
        zones = drive.zones();
    }

    private int append(int zone, int pages) {
        return zones.append(zone, pages, null, Completion.IGNORE, 0);
    }

    private void act(String action) {
        switch (action) {
            case "write" -> zones.write(0, zones.writePointer(0), 1, null, Completion.IGNORE, 0);
            case "append" -> append(0, 1);
            case "open" -> zones.open(0);
            case "close" -> zones.close(0);
            case "finish" -> zones.finish(0, Completion.IGNORE, 0);
            case "reset" -> zones.reset(0, Completion.IGNORE, 0);
            case "offline" -> zones.offline(0);
            case "fail" -> Failures.failProgram(drive.nand, 0);
            default -> throw new IllegalArgumentException(action);
        }
    }

    /** QEMU's table: a state, how to reach it, and the state or status code that each action gives from it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EMPTY           | reset              | IMPLICITLY_OPEN EXPLICITLY_OPEN BF     FULL EMPTY BF
            IMPLICITLY_OPEN | write              | IMPLICITLY_OPEN EXPLICITLY_OPEN CLOSED FULL EMPTY BF
            EXPLICITLY_OPEN | open               | EXPLICITLY_OPEN EXPLICITLY_OPEN CLOSED FULL EMPTY BF
            CLOSED          | write close        | IMPLICITLY_OPEN EXPLICITLY_OPEN CLOSED FULL EMPTY BF
            FULL            | write finish       | B9              BF              BF     FULL EMPTY BF
            READ_ONLY       | write fail         | BA              BF              BF     BF   BF    OFFLINE
            OFFLINE         | write fail offline | BB              BF              BF     BF   BF    OFFLINE
            """)
    void everyTransitionIsAsInTheTable(State from, String path, String row) {
        List<String> cells = List.of(row.split(" +"));
        for (String action :
                Stream.concat(ACTIONS.stream(), Stream.of("append")).toList()) {
            String cell = cells.get(ACTIONS.indexOf(action.equals("append") ? "write" : action));
            use("");
            List.of(path.split(" ")).forEach(this::act);
            assertThat(zones.state(0)).isEqualTo(from);
            if (cell.length() == 2) {
                assertThatThrownBy(() -> act(action), action).hasMessageContainingAll("zone 0", cell + "h");
                assertThat(zones.state(0)).isEqualTo(from);
            } else {
                act(action);
                assertThat(zones.state(0)).as(action).isEqualTo(State.valueOf(cell));
            }
        }
    }

    @Test
    void aWriteStartsAtThePointerAndEndsWithinTheCapacity() {
        use("--zone-luns 2 --zone-capacity 75%");
        assertThat(append(3, 2)).isZero();
        assertThatThrownBy(() -> zones.write(3, 1, 9, null, Completion.IGNORE, 0))
                .hasMessageContainingAll("zone 3", "write pointer, page 2", "BCh");
        assertThatThrownBy(() -> append(3, 5)).hasMessageContainingAll("capacity of 6", "B8h");
        assertThat(append(3, 4)).isEqualTo(2);
        assertThat(zones.state(3)).isEqualTo(State.FULL);

        assertThat(zones.read(3, 6, 2, null)).isEqualTo(drive.clock.nowNs());
        assertThatThrownBy(() -> zones.read(3, 6, 3, null)).hasMessageContaining("B8h");
        assertThatThrownBy(() -> append(32, 1)).hasMessageContaining("zones 0 to 31");
    }

    @Test
    void atTheOpenLimitTheZoneThatWasImplicitlyOpenedFirstIsClosed() {
        use("--max-open-zones 3 --max-active-zones 4");
        zones.open(0);
        append(1, 1);
        append(2, 1);
        append(1, 1);
        append(3, 1);
        assertThat(IntStream.range(0, 4).mapToObj(zones::state))
                .containsExactly(State.EXPLICITLY_OPEN, State.CLOSED, State.IMPLICITLY_OPEN, State.IMPLICITLY_OPEN);

        assertThatThrownBy(() -> append(4, 1)).hasMessageContaining("BDh");
        assertThat(zones.state(2)).isEqualTo(State.CLOSED);
        zones.finish(5, Completion.IGNORE, 0);
        zones.open(2);
        zones.open(3);
        assertThatThrownBy(() -> append(1, 1)).hasMessageContaining("BEh");

        append(3, 3);
        append(4, 1);
        assertThat(zones.state(4)).isEqualTo(State.IMPLICITLY_OPEN);
    }

    @Test
    void finishingPadsAPartlyWrittenZoneAndCostsAnEmptyOneNothing() {
        use("--zone-luns 4 --zone-capacity 75%");
        assertThat(zones.finish(1, Completion.IGNORE, 0)).isFalse();
        append(0, 4);
        assertThat(drive.settle()).as("a page on each of four channels").isEqualTo(205);
        assertThat(zones.finish(0, Completion.IGNORE, 0)).isTrue();

        assertThat(drive.settle()).isEqualTo(3 * 205);
        assertThat(zones.paddedBytes()).isEqualTo(8 * 4096);
        assertThat(zones.nandWriteBytes()).isEqualTo(12 * 4096);
    }

    @Test
    void pagesPastThePointerReadAsZeros() {
        use("--zone-luns 2 --device memory");
        ByteBuffer pages =
                Devices.buffer(3 * 4096).putLong(0, 1).putLong(4096, 2).putLong(8192, 3);
        zones.append(0, 3, pages, Completion.IGNORE, 0);
        zones.read(0, 1, 3, pages);

        assertThat(List.of(pages.getLong(0), pages.getLong(4096), pages.getLong(8192)))
                .containsExactly(2L, 3L, 0L);
    }

    @Test
    void aResetThatWearsOutABlockTakesItsZoneOffline() {
        use("--zone-luns 4 --pe-cycles 1");
        append(0, 1);
        zones.reset(0, Completion.IGNORE, 0);

        assertThat(zones.state(0)).isEqualTo(State.OFFLINE);
        assertThatThrownBy(() -> zones.read(0, 0, 1, null)).hasMessageContaining("BBh");
    }

    @ParameterizedTest
    @CsvSource({
        "--zone-luns 3, does not divide",
        "--zone-capacity 10%, less than one page",
        "--max-open-zones 3 --max-active-zones 2, every open zone is active"
    })
    void zonesThatCannotBeAreRefused(String flags, String reason) {
        assertThatThrownBy(() -> use(flags))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(reason);
    }
}
