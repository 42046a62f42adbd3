package flashbed.device.internal.nand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.device.Completion;
import flashbed.device.Geometry;
import flashbed.device.internal.store.SimDevice;
import flashbed.device.internal.time.ReadQueue;
import flashbed.device.internal.time.VirtualClock;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OpenChannelSsdTest {
    /** Two channels of two LUNs, with four blocks of four pages on each. */
    private static final Geometry GEOMETRY = new Geometry(2, 2, 4, 4 * 4096, 4096);

    private final VirtualClock clock = new VirtualClock();
    private final List<Long> endsUs = new ArrayList<>();
    private final Completion record = (token, succeeded) -> endsUs.add(clock.nowNs() / 1000);
    private OpenChannelSsd ssd = of(NandType.FAST);

    private OpenChannelSsd of(NandType nand) {
        return OpenChannelSsd.timed(GEOMETRY, nand.timing(4096), new Wear(16, 3, 0, 0, 0), new SimDevice(), clock);
    }

    private void program(int block, int page, int pages) {
        ssd.program(block, page, pages, null, record, 0);
    }

    private void untilUs(long micros) {
        clock.sleepUntil(micros * 1000);
    }

    @Test
    void aBrokenRuleNamesTheAddressAndTheRule() {
        program(13, 0, 2);

        assertThatThrownBy(() -> program(13, 1, 1))
                .hasMessageContaining("channel 1, LUN 1, block 1, page 1")
                .hasMessageContaining("once per erase");
        assertThatThrownBy(() -> program(13, 3, 1)).hasMessageContaining("in order");
        assertThatThrownBy(() -> program(13, 2, 3)).hasMessageContaining("within its block");
        assertThatThrownBy(() -> ssd.read(13, 1, 2, null)).hasMessageContaining("write pointer");
        assertThatThrownBy(() -> program(16, 0, 1)).hasMessageContaining("blocks 0 to 15");
        ssd.erase(13, record, 0);
        assertThatThrownBy(() -> ssd.read(13, 0, 1, null)).hasMessageContaining("write pointer");
        assertThat(ssd.programmedBytes()).isEqualTo(8192);
    }

    @Test
    void aBlockWearsOutAtItsRatedCycles() {
        for (int cycle = 0; cycle < 3; cycle++) {
            program(0, 0, 1);
            ssd.erase(0, record, 0);
        }
        assertThat(ssd.wear().goodBlocks()).isEqualTo(15);
        assertThatThrownBy(() -> program(0, 0, 1)).hasMessageContaining("bad block");
    }

    @Test
    void oneLunWorksInOrderWhileOthersWorkBesideItAndShareOnlyTheirChannel() {
        program(0, 0, 4);
        ssd.erase(1, record, 0);
        program(4, 0, 4);
        program(8, 0, 4);
        untilUs(10_000);

        // A page takes 5 + 200. The second LUN of channel 0 starts one transfer late.
        assertThat(endsUs).containsExactly(820L, 820L, 825L, 2820L);
    }

    @Test
    void aReadWaitsOnlyForThePageInProgressAndPushesTheRestBack() {
        program(0, 0, 4);
        untilUs(300);

        assertThat(ssd.read(0, 0, 1, null)).isEqualTo((410 + 45) * 1000);
        untilUs(10_000);
        assertThat(endsUs).containsExactly(820L + 45);
    }

    @Test
    void aReadStuckBehindAnEraseDoesNotHoldUpItsChannel() {
        program(0, 0, 1);
        program(4, 0, 1);
        untilUs(1000);
        ssd.erase(1, record, 0);

        assertThat(ssd.read(0, 0, 1, null)).isEqualTo((3000 + 45) * 1000);
        assertThat(ssd.read(4, 0, 1, null)).isEqualTo((1000 + 45) * 1000);
    }

    @Test
    void aFullReadQueueMakesTheNextRequestWaitForTheFirstToEnd() {
        var queue = new ReadQueue(clock, 2);
        queue.add(900);
        assertThat(queue.awaitRoom()).isFalse();
        queue.add(500);

        assertThat(queue.awaitRoom()).isTrue();
        assertThat(clock.nowNs()).isEqualTo(500);
    }
}
