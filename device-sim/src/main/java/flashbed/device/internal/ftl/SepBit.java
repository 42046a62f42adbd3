package flashbed.device.internal.ftl;

import flashbed.common.internal.collect.PagedInts;

/**
 * Streams by when a page is likely to die (Wang et al., "SepBIT", FAST 2022). A page that was overwritten soon will be
 * again, and one that has lived long will live on. Time is counted in host writes, and "soon" is the lifespan: the mean
 * age at collection of the latest units of short-lived pages.
 */
final class SepBit implements Streams {
    private static final int CLASSES = 6;

    private static final int SHORT_LIVED = 0;
    private static final int LONG_LIVED = 1;
    private static final int OUTLIVED = 2;
    private static final int BY_AGE = 3;
    private static final int BATCH = 16;

    /** The low 32 bits of the time at which the host last wrote each page. */
    private final PagedInts writtenAt;

    private final long[] openedAt;
    private long time;
    private long livePages;
    private double lifespan = Double.POSITIVE_INFINITY;
    private long batchAges;
    private int batchSize;

    SepBit(int logicalPages, int units, long livePages) {
        this.writtenAt = new PagedInts(logicalPages);
        this.openedAt = new long[units];
        this.livePages = livePages;
    }

    @Override
    public int count() {
        return CLASSES;
    }

    @Override
    public int ofWrite(int page, int handle, boolean overwrites) {
        time++;
        // The published design remembers no more writes than there are live pages.
        boolean soon = overwrites && age(page) < lifespan && age(page) <= livePages;
        writtenAt.set(page, (int) time);
        livePages += overwrites ? 0 : 1;
        return soon ? SHORT_LIVED : LONG_LIVED;
    }

    @Override
    public int ofCopy(int page, int stream) {
        if (stream == SHORT_LIVED) {
            return OUTLIVED;
        }
        long age = age(page);
        return BY_AGE + (age < 4 * lifespan ? 0 : age < 16 * lifespan ? 1 : 2);
    }

    private long age(int page) {
        return Integer.toUnsignedLong((int) time - writtenAt.get(page));
    }

    @Override
    public void opened(int unit) {
        openedAt[unit] = time;
    }

    @Override
    public void collected(int unit, int stream) {
        if (stream == SHORT_LIVED) {
            batchAges += time - openedAt[unit];
            if (++batchSize == BATCH) {
                lifespan = (double) batchAges / BATCH;
                batchAges = 0;
                batchSize = 0;
            }
        }
    }

    @Override
    public void trimmed(int page) {
        livePages--;
    }

    @Override
    public int bytesPerPage() {
        return Integer.BYTES;
    }
}
