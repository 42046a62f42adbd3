package flashbed.cache.internal.rig;

import flashbed.cache.spi.Disk;
import flashbed.cache.spi.Item;
import flashbed.device.Completion;
import flashbed.device.internal.ftl.ConventionalSsd;
import flashbed.device.internal.time.ReadQueue;

/** The conventional SSD as a plug-in cache sees it. */
final class PageDisk implements Disk {
    private final ConventionalSsd ssd;
    private final ReadQueue queue;
    private long reads;

    PageDisk(ConventionalSsd ssd, ReadQueue queue) {
        this.ssd = ssd;
        this.queue = queue;
    }

    @Override
    public int pages() {
        return ssd.usablePages();
    }

    @Override
    public int pageBytes() {
        return ssd.pageBytes();
    }

    @Override
    public void read(int firstPage, int pages, Item request) {
        queue.awaitRoom();
        long endNs = ssd.read(firstPage, pages, null);
        queue.add(endNs);
        request.waitUntil(endNs);
        reads++;
    }

    @Override
    public boolean write(int firstPage, int pages) {
        ssd.awaitWriteRoom();
        return ssd.write(firstPage, pages, null, Completion.IGNORE, 0);
    }

    @Override
    public void trim(int firstPage, int pages) {
        ssd.trim(firstPage, pages);
    }

    long reads() {
        return reads;
    }
}
