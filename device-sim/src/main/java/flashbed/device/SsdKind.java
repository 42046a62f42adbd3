package flashbed.device;

/** What the host sees of the flash: the values of {@code --ssd}. */
public enum SsdKind {
    /** Erase blocks, as {@link OpenChannel} shows them. */
    OPEN_CHANNEL,
    /** A conventional SSD: {@link LogicalPages} with one handle. */
    FTL,
    /** A zoned namespace, as {@link Zones} shows it. */
    ZNS,
    /** Flexible Data Placement: {@link LogicalPages} with several handles. */
    FDP;

    /** Whether the host may rewrite a page in place, because the SSD collects its own garbage. */
    public boolean hasFtl() {
        return this == FTL || this == FDP;
    }
}
