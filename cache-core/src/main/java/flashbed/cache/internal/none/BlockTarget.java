package flashbed.cache.internal.none;

import flashbed.cache.spi.Cache;

/** A cache that takes a block trace as a drive would, and so must know more of a page than its id. */
public interface BlockTarget extends Cache {
    /**
     * Describes the page of the next get, put or delete.
     *
     * @param pageBytes the size of the trace's pages, which never changes
     * @param ownBytes how many of the block request's bytes lie in this one
     * @param volume numbered in order of first use
     */
    void nextPage(int pageBytes, long ownBytes, int volume);

    /** The trace has more pages than the SSD. Only the caller can tell how many. */
    final class Overflow extends RuntimeException {
        public final long usableBytes;
        /** The flash that each page of the trace takes. */
        public final long bytesPerPage;

        Overflow(long usableBytes, long bytesPerPage) {
            super("The trace touches more pages than the SSD has");
            this.usableBytes = usableBytes;
            this.bytesPerPage = bytesPerPage;
        }
    }
}
