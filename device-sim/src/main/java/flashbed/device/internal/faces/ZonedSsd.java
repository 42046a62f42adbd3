package flashbed.device.internal.faces;

import flashbed.device.Completion;
import flashbed.device.Zones;
import flashbed.device.internal.nand.PendingCommands;
import flashbed.device.internal.nand.Stripes;
import flashbed.device.internal.store.Devices;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A zoned namespace on the NAND, by the rules of QEMU's NVMe controller. It saves nothing of its own: after a restart,
 * as after a loss of power, the zones that were open are closed.
 */
public final class ZonedSsd extends Face implements Zones, Port.Restocked {
    private static final String BOUNDARY = "Zone Boundary Error, B8h";
    private static final String OFFLINE = "Zone Is Offline, BBh";

    final Stripes units;
    private final ZoneConfig config;
    private final ZoneStates states;
    /** The pages of each zone that are on the NAND. */
    private final int[] programmed;

    private final PendingCommands paddings = new PendingCommands();
    private final @Nullable ByteBuffer zeros;
    private long knownFailures;
    private long paddedPages;
    private final long usableBytes;

    public ZonedSsd(Port port, ZoneConfig config) {
        super(port);
        this.units = new Stripes(nand, config.luns());
        this.config = config;
        this.states = new ZoneStates(units.units(), config);
        this.programmed = new int[units.units()];
        this.zeros = nand.keepsBytes() ? Devices.buffer(nand.geometry().pageBytes()) : null;
        takeStock();
        this.usableBytes =
                IntStream.range(0, zones()).filter(zone -> !units.isBad(zone)).count() * capacityPages() * pageBytes();
        port.restocked.add(this);
    }

    @Override
    public void takeStock() {
        for (int zone = 0; zone < programmed.length; zone++) {
            boolean bad = units.isBad(zone);
            programmed[zone] = bad ? 0 : units.written(zone);
            State filled = programmed[zone] == capacityPages() ? State.FULL : State.CLOSED;
            states.set(zone, bad ? State.OFFLINE : programmed[zone] == 0 ? State.EMPTY : filled);
        }
    }

    @Override
    public State state(int zone) {
        if (knownFailures != nand.wear().condemnations()) {
            shunFailedZones();
        }
        return states.get(zone);
    }

    private void shunFailedZones() {
        knownFailures = nand.wear().condemnations();
        for (int zone = 0; zone < programmed.length; zone++) {
            if (states.get(zone) != State.OFFLINE && units.isCondemned(zone)) {
                states.set(zone, State.READ_ONLY);
            }
        }
    }

    @Override
    public int writePointer(int zone) {
        return state(zone) == State.FULL ? capacityPages() : programmed[zone];
    }

    @Override
    public void write(int zone, int page, int pages, @Nullable ByteBuffer source, Completion completion, int token) {
        State state = state(zone);
        switch (state) {
            case FULL -> throw states.broken(zone, "Zone Is Full, B9h", "it must be reset before it is written");
            case READ_ONLY -> throw states.broken(zone, "Zone Is Read Only, BAh", "it cannot be written");
            case OFFLINE -> throw states.broken(zone, OFFLINE, "it cannot be written");
            default -> {}
        }
        if (page != programmed[zone]) {
            throw states.broken(
                    zone,
                    "Zone Invalid Write, BCh",
                    "a write starts at the write pointer, page " + programmed[zone] + ", not at page " + page);
        }
        if (pages < 1 || pages > capacityPages() - page) {
            throw states.broken(
                    zone,
                    BOUNDARY,
                    "a write ends within the capacity of " + capacityPages() + " pages, unlike " + pages + " from page "
                            + page);
        }
        if (!ZoneStates.isOpen(state)) {
            states.open(zone, State.IMPLICITLY_OPEN);
        }
        units.program(zone, page, pages, source, completion, token);
        programmed[zone] += pages;
        if (programmed[zone] == capacityPages()) {
            states.set(zone, State.FULL);
        }
    }

    @Override
    public long read(int zone, int page, int pages, @Nullable ByteBuffer target) {
        int stored = storedPages(zone, page, pages, target);
        if (stored == 0) {
            return port.scheduler.nowNs();
        }
        long erases = nand.erases();
        if (awaitReadRoom() && nand.erasedSince(units.block(zone, 0), erases)) {
            return FAILED;
        }
        return queueRead(units.read(zone, page, stored, firstPages(target, stored)));
    }

    @Override
    public boolean fetch(int zone, int page, int pages, @Nullable ByteBuffer target, Completion completion, int token) {
        int stored = storedPages(zone, page, pages, target);
        if (stored > 0) {
            units.fetch(zone, page, stored, firstPages(target, stored), completion, token);
        }
        return stored > 0;
    }

    /** Checks a read, and gives how many of its pages are on the NAND. The others are filled with zeros. */
    private int storedPages(int zone, int page, int pages, @Nullable ByteBuffer target) {
        if (state(zone) == State.OFFLINE) {
            throw states.broken(zone, OFFLINE, "it cannot be read");
        }
        if (page < 0 || pages < 1 || pages > zonePages() - page) {
            throw states.broken(
                    zone,
                    BOUNDARY,
                    "a read stays within the zone's " + zonePages() + " pages, unlike " + pages + " from page " + page);
        }
        nand.checkBuffer(target, pages);
        int stored = Math.max(0, Math.min(pages, programmed[zone] - page));
        for (int i = stored; target != null && zeros != null && i < pages; i++) {
            target.put(target.position() + i * pageBytes(), zeros, 0, pageBytes());
        }
        return stored;
    }

    private @Nullable ByteBuffer firstPages(@Nullable ByteBuffer bytes, int pages) {
        return bytes == null ? null : bytes.slice(bytes.position(), pages * pageBytes());
    }

    @Override
    public void open(int zone) {
        switch (state(zone)) {
            case EMPTY, CLOSED -> states.open(zone, State.EXPLICITLY_OPEN);
            case IMPLICITLY_OPEN, EXPLICITLY_OPEN -> states.set(zone, State.EXPLICITLY_OPEN);
            default -> throw badTransition(zone, "opened");
        }
    }

    @Override
    public void close(int zone) {
        if (!ZoneStates.isActive(state(zone))) {
            throw badTransition(zone, "closed");
        }
        states.set(zone, State.CLOSED);
    }

    @Override
    public boolean finish(int zone, Completion completion, int token) {
        checkSound(zone, "finished");
        states.set(zone, State.FULL);
        int id = paddings.open(completion, token);
        while (programmed[zone] > 0 && programmed[zone] < capacityPages()) {
            paddings.addPage(id);
            units.program(zone, programmed[zone]++, 1, nand.pageOf(zeros, 0), paddings, id);
            paddedPages++;
        }
        return paddings.close(id, true);
    }

    @Override
    public boolean reset(int zone, Completion completion, int token) {
        checkSound(zone, "reset");
        boolean erases = programmed[zone] > 0;
        if (erases) {
            programmed[zone] = 0;
            units.erase(zone, completion, token);
        }
        states.set(zone, units.isBad(zone) ? State.OFFLINE : State.EMPTY);
        return erases;
    }

    @Override
    public void offline(int zone) {
        if (state(zone) == State.READ_ONLY) {
            units.retire(zone);
            states.set(zone, State.OFFLINE);
        } else if (state(zone) != State.OFFLINE) {
            throw badTransition(zone, "taken offline");
        }
    }

    private void checkSound(int zone, String action) {
        if (state(zone) == State.READ_ONLY || state(zone) == State.OFFLINE) {
            throw badTransition(zone, action);
        }
    }

    private IllegalStateException badTransition(int zone, String action) {
        return states.broken(zone, "Invalid Zone State Transition, BFh", "it cannot be " + action);
    }

    @Override
    public int zones() {
        return programmed.length;
    }

    @Override
    public int zonePages() {
        return units.pagesPerUnit();
    }

    @Override
    public int capacityPages() {
        return config.capacityPages();
    }

    @Override
    public int maxOpen() {
        return config.maxOpen();
    }

    @Override
    public int maxActive() {
        return config.maxActive();
    }

    /** What the SSD has written to finish zones. */
    public long paddedBytes() {
        return paddedPages * pageBytes();
    }

    /** The capacity of the zones that left the factory good. */
    public long usableBytes() {
        return usableBytes;
    }
}
