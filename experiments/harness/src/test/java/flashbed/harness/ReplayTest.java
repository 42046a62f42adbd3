package flashbed.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.settings.SettingException;
import flashbed.trace.TraceException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplayTest {
    private final Replay demo = Replay.of("synthetic:gc-demo").with("limit", "20000");

    @Test
    void listsGiveARowForEachCombinationInOrder() {
        List<Result> rows =
                demo.with("gc", "fifo,greedy").with("flash", "50%,8MiB").run();

        assertThat(rows)
                .extracting(
                        result -> result.row().get("gc") + " " + result.row().get("flash_share"))
                .containsExactly("fifo 0.5", "fifo ", "greedy 0.5", "greedy ");
        assertThat(rows.get(0).number("dram_share")).isNaN();
        assertThat(demo.run()).hasSize(1);
    }

    @Test
    void badInputIsThrownWithItsRemedy() {
        assertThatThrownBy(demo.with("flsh", "1GiB")::run)
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("did you mean flash?");
        assertThatThrownBy(demo.with("ftl-gc", "fifo")::run).hasMessageContaining("add --ssd ftl");
        assertThatThrownBy(demo.with("warmup", "0.2")::run).hasMessageContaining("write 20%");
        assertThatThrownBy(demo.with("dram", "0.001")::run).hasMessageContaining("write 0.1%");
        assertThatThrownBy(Replay.of("synthetic:nothing")::run).isInstanceOf(TraceException.class);
    }
}
