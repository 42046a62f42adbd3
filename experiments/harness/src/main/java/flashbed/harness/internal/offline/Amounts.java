package flashbed.harness.internal.offline;

/**
 * A figure for each resource that limits a cache: how much there is, how much is used, or its price in hits. Space is
 * counted in bytes times the requests for which they are held, and writes in bytes.
 */
record Amounts(double flash, double dram, double writes) {
    static Amounts of(double[] values) {
        return new Amounts(values[0], values[1], values[2]);
    }

    double[] toArray() {
        return new double[] {flash, dram, writes};
    }

    double costAt(Amounts prices) {
        return flash * prices.flash + dram * prices.dram + writes * prices.writes;
    }
}
