package flashbed.device.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.device.Scheduler;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class VirtualClockTest {
    private final VirtualClock clock = new VirtualClock();
    private final List<String> rung = new ArrayList<>();
    private final Scheduler.Alarm expiry = clock.traceAlarm(() -> rung.add(clock.traceNs() + " at " + clock.nowNs()));

    @Test
    void aTraceAlarmRingsOnTimeWhenNoRequestIsLate() {
        expiry.setAt(50);

        assertThat(clock.arrive(80)).isEqualTo(80);
        assertThat(rung).containsExactly("50 at 50");
    }

    @Test
    void behindABacklogItWaitsForTheArrivalThatReachesIt() {
        expiry.setAt(50);
        clock.arrive(10);
        clock.sleepUntil(100);

        assertThat(clock.arrive(49)).isEqualTo(100);
        assertThat(clock.traceNs()).isEqualTo(49);
        assertThat(rung).isEmpty();

        clock.arrive(60);
        assertThat(rung).containsExactly("60 at 100");
    }

    @Test
    void aParkedAlarmCanBeSetAgain() {
        expiry.setAt(50);
        clock.arrive(10);
        clock.sleepUntil(100);
        expiry.setAt(200);

        clock.arrive(300);
        assertThat(rung).containsExactly("200 at 200");
    }
}
