package flashbed.device.internal.faces;

import flashbed.common.internal.collect.IndexedHeap;
import flashbed.device.Zones.State;
import java.util.Arrays;
import java.util.Locale;

/** The state of every zone, and the limits on how many are open and active. */
final class ZoneStates {
    private final State[] states;
    private final int maxOpen;
    private final int maxActive;
    /** The implicitly open zones, by when they were opened. */
    private final IndexedHeap implicit = new IndexedHeap();

    private long openings;
    private int open;
    private int active;

    ZoneStates(int zones, ZoneConfig config) {
        this.states = new State[zones];
        this.maxOpen = config.maxOpen();
        this.maxActive = config.maxActive();
        Arrays.fill(states, State.EMPTY);
    }

    static boolean isOpen(State state) {
        return state == State.IMPLICITLY_OPEN || state == State.EXPLICITLY_OPEN;
    }

    static boolean isActive(State state) {
        return isOpen(state) || state == State.CLOSED;
    }

    State get(int zone) {
        if (zone < 0 || zone >= states.length) {
            throw new IllegalStateException(
                    "Zone rule broken at zone " + zone + ": the SSD has zones 0 to " + (states.length - 1));
        }
        return states[zone];
    }

    void set(int zone, State to) {
        State from = states[zone];
        open += (isOpen(to) ? 1 : 0) - (isOpen(from) ? 1 : 0);
        active += (isActive(to) ? 1 : 0) - (isActive(from) ? 1 : 0);
        states[zone] = to;
        if (to == State.IMPLICITLY_OPEN) {
            implicit.put(zone, openings++);
        } else {
            implicit.remove(zone);
        }
    }

    /** Opens an empty or closed zone. A zone is closed to make room even if the active limit then refuses this one. */
    void open(int zone, State to) {
        if (open == maxOpen && !implicit.isEmpty()) {
            set(implicit.first(), State.CLOSED);
        }
        if (states[zone] == State.EMPTY && active >= maxActive) {
            throw broken(
                    zone,
                    "Too Many Active Zones, BDh",
                    "at most " + maxActive + " zones are open or closed; finish or reset one");
        }
        if (open == maxOpen) {
            throw broken(zone, "Too Many Open Zones, BEh", "at most " + maxOpen + " zones are open; close one");
        }
        set(zone, to);
    }

    IllegalStateException broken(int zone, String status, String rule) {
        String state = states[zone].name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return new IllegalStateException(
                "Zone rule broken at zone " + zone + ", which is " + state + ": " + rule + " (" + status + ")");
    }
}
