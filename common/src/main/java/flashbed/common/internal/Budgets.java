package flashbed.common.internal;

/** When a run has kept its budgets. Notices, the terminal and the report all go by this. */
public final class Budgets {
    /** An admission policy steers toward its budget from both sides, so it may end this share above or below it. */
    public static final double WRITE_TOLERANCE = 0.05;

    private Budgets() {}

    /** @param spent NAND writes as a share of the write budget */
    public static boolean isOverWriteBudget(double spent) {
        return spent > 1 + WRITE_TOLERANCE;
    }

    /** DRAM has no tolerance. False if either figure is NaN. */
    public static boolean isOverDramBudget(double neededBytes, double budgetBytes) {
        return neededBytes > budgetBytes;
    }
}
