package flashbed.device.internal.ftl;

/**
 * Sorts the pages that the FTL writes into streams, each of which fills units of its own. Pages that die together then
 * leave whole units empty.
 */
interface Streams {
    int count();

    /** How many placement handles the host may use. */
    default int handles() {
        return 1;
    }

    /** How many units can be open at once before the FTL has to close one early. */
    default int held() {
        return count();
    }

    /** The stream for a page from the host. */
    int ofWrite(int page, int handle, boolean overwrites);

    /** The stream for a page that collection copies out of a unit of {@code stream}. */
    int ofCopy(int page, int stream);

    default void opened(int unit) {}

    default void collected(int unit, int stream) {}

    default void trimmed(int page) {}

    /** The SSD's DRAM that it needs for each logical page. */
    default int bytesPerPage() {
        return 0;
    }

    /** Copies go where the host's pages do. */
    record Shared() implements Streams {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public int ofWrite(int page, int handle, boolean overwrites) {
            return 0;
        }

        @Override
        public int ofCopy(int page, int stream) {
            return 0;
        }
    }

    /**
     * A stream for each handle, and copies apart from them: all in one stream, or, with {@code persistent} isolation, in
     * one for each handle. With one handle this is a conventional SSD that has a stream for GC.
     */
    record ByHandle(@Override int handles, boolean persistent) implements Streams {
        @Override
        public int count() {
            return handles + (persistent ? handles : 1);
        }

        /** Either kind of isolation fits the same drive, since few workloads keep all the streams of the second open. */
        @Override
        public int held() {
            return handles + 1;
        }

        @Override
        public int ofWrite(int page, int handle, boolean overwrites) {
            return handle;
        }

        @Override
        public int ofCopy(int page, int stream) {
            return handles + (persistent ? stream % handles : 0);
        }
    }
}
