package flashbed.cache.internal.rig;

import flashbed.cache.spi.Disk;
import flashbed.cache.spi.Item;
import flashbed.device.Completion;
import flashbed.device.LogicalPages;

/** Logical pages without bytes or completions. */
record PageDisk(LogicalPages ssd) implements Disk {
    @Override
    public int pages() {
        return ssd.pages();
    }

    @Override
    public int pageBytes() {
        return ssd.pageBytes();
    }

    @Override
    public void read(int firstPage, int pages, Item request) {
        request.waitUntil(ssd.read(firstPage, pages, null));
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
}
