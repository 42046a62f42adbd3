package flashbed.device.internal.nand;

import java.util.Arrays;

/**
 * How long the NAND takes.
 *
 * @param transferNs the time for which one page occupies its channel
 */
public record Timing(Cost read, Cost program, long eraseNs, long transferNs) {
    public Timing slowedBy(double pages, double erases) {
        return new Timing(
                read.times(pages),
                program.times(pages),
                Math.round((double) eraseNs * erases),
                Math.round((double) transferNs * pages));
    }

    /** The time to read or program a unit of neighbouring pages, all at once. Successive units take the times in turn. */
    public static final class Cost {
        private final int shift;
        private final long[] nanos;
        /** The time if every page is a unit and all take the same, else -1. */
        private final long onlyNs;

        /** @param pages a power of two */
        public Cost(int pages, long... nanos) {
            this.shift = Integer.numberOfTrailingZeros(pages);
            this.nanos = nanos;
            this.onlyNs = pages == 1 && nanos.length == 1 ? nanos[0] : -1;
        }

        private Cost times(double factor) {
            return new Cost(
                    1 << shift,
                    Arrays.stream(nanos)
                            .map(time -> Math.round((double) time * factor))
                            .toArray());
        }

        boolean isFlat() {
            return onlyNs >= 0;
        }

        boolean sameUnit(int page, int other) {
            return page >> shift == other >> shift;
        }

        /** The time of the page's unit. The turns run on from block to block, so that small blocks are no faster. */
        long of(int block, int page, int pagesPerBlock) {
            if (onlyNs >= 0) {
                return onlyNs;
            }
            long unitsPerBlock = ((pagesPerBlock - 1L) >> shift) + 1;
            return nanos[(int) ((block * unitsPerBlock + (page >> shift)) % nanos.length)];
        }

        /** The time of the page's unit if the page completes it, else 0. A short last unit costs its share. */
        long onCompleting(int block, int page, int pagesPerBlock) {
            if (!sameUnit(page, page + 1)) {
                return of(block, page, pagesPerBlock);
            }
            int pages = page + 1 - (page >> shift << shift);
            return page + 1 == pagesPerBlock ? (of(block, page, pagesPerBlock) * pages) >> shift : 0;
        }
    }
}
