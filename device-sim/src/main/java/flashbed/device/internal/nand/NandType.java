package flashbed.device.internal.nand;

/**
 * Timing presets in microseconds, and rated program/erase cycles. Cells that hold several bits have a time for each
 * page of a word line. The times are those of FEMU (Li et al., FAST 2018); the cycles are rules of thumb.
 */
@SuppressWarnings("ImmutableEnumChecker") // The arrays never leave this type.
public enum NandType {
    FAST(4, new int[] {40}, new int[] {200}, 2_000, 5, 3_000),
    SLC(4, new int[] {40}, new int[] {800}, 2_000, 20, 100_000),
    MLC(32, new int[] {48, 64}, new int[] {850, 2_300}, 3_000, 52, 10_000),
    TLC(32, new int[] {57, 78, 106}, new int[] {821, 2_225, 5_734}, 3_000, 52, 3_000),
    QLC(32, new int[] {59, 85, 127, 170}, new int[] {862, 2_448, 6_881, 9_174}, 3_000, 52, 1_000),
    /** Takes no time, like the simulated SSDs of earlier studies. */
    INSTANT(4, new int[] {0}, new int[] {0}, 0, 0, 3_000);

    private final int unitBytes;
    private final int[] readUs;
    private final int[] programUs;
    private final int eraseUs;
    private final int transferUs;
    private final int ratedCycles;

    /** @param unitKiB what one read, program or transfer of these times covers */
    NandType(int unitKiB, int[] readUs, int[] programUs, int eraseUs, int transferUs, int ratedCycles) {
        this.unitBytes = unitKiB << 10;
        this.readUs = readUs;
        this.programUs = programUs;
        this.eraseUs = eraseUs;
        this.transferUs = transferUs;
        this.ratedCycles = ratedCycles;
    }

    /** The preset's times for pages of this size. */
    public Timing timing(int pageBytes) {
        return new Timing(
                cost(readUs, pageBytes),
                cost(programUs, pageBytes),
                1_000L * eraseUs,
                1_000L * transferUs * pageBytes / unitBytes);
    }

    private Timing.Cost cost(int[] micros, int pageBytes) {
        int unitsPerPage = Math.max(1, pageBytes / unitBytes);
        long[] nanos = new long[micros.length];
        for (int unit = 0; unit < nanos.length * unitsPerPage; unit++) {
            nanos[unit / unitsPerPage] += 1_000L * micros[unit % micros.length];
        }
        return new Timing.Cost(Math.max(1, unitBytes / pageBytes), nanos);
    }

    public int ratedCycles() {
        return ratedCycles;
    }
}
