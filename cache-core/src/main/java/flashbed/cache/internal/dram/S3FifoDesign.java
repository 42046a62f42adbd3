package flashbed.cache.internal.dram;

import flashbed.cache.internal.eviction.S3FifoEviction;

/** {@code --cache s3fifo}. */
public final class S3FifoDesign extends DramDesign {
    public S3FifoDesign() {
        super(new S3FifoEviction());
    }
}
