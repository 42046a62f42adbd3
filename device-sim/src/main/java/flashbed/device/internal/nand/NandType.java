package flashbed.device.internal.nand;

/**
 * Timing presets in microseconds, and rated program/erase cycles. Cells that hold several bits have a time for each
 * page of a word line. The times are those of FEMU (Li et al., FAST 2018); the cycles are rules of thumb.
 */
@SuppressWarnings("ImmutableEnumChecker") // The arrays never leave this type.
public enum NandType {
    FAST(new int[] {40}, new int[] {200}, 2_000, 5, 3_000),
    SLC(new int[] {40}, new int[] {800}, 2_000, 20, 100_000),
    MLC(new int[] {48, 64}, new int[] {850, 2_300}, 3_000, 52, 10_000),
    TLC(new int[] {57, 78, 106}, new int[] {821, 2_225, 5_734}, 3_000, 52, 3_000),
    QLC(new int[] {59, 85, 127, 170}, new int[] {862, 2_448, 6_881, 9_174}, 3_000, 52, 1_000),
    /** Takes no time, like the simulated SSDs of earlier studies. */
    INSTANT(new int[] {0}, new int[] {0}, 0, 0, 3_000);

    private final int[] readUs;
    /** The read time if all pages have the same, else -1. */
    private final long onlyReadNs;

    private final int[] programUs;
    private final int eraseUs;
    private final long transferNs;
    private final int ratedCycles;

    NandType(int[] readUs, int[] programUs, int eraseUs, int transferUs, int ratedCycles) {
        this.readUs = readUs;
        this.programUs = programUs;
        this.eraseUs = eraseUs;
        this.transferNs = 1_000L * transferUs;
        this.onlyReadNs = readUs.length == 1 ? 1_000L * readUs[0] : -1;
        this.ratedCycles = ratedCycles;
    }

    long readNs(int page) {
        return onlyReadNs >= 0 ? onlyReadNs : 1_000L * readUs[page % readUs.length];
    }

    long programNs(int page) {
        return 1_000L * programUs[programUs.length == 1 ? 0 : page % programUs.length];
    }

    long eraseNs() {
        return 1_000L * eraseUs;
    }

    /** The time for which one page occupies its channel. */
    long transferNs() {
        return transferNs;
    }

    public int ratedCycles() {
        return ratedCycles;
    }
}
