package flashbed.cache.spi;

/** A conventional SSD that keeps no bytes, but charges time, garbage collection and wear for each page. */
public interface Disk {
    int pages();

    int pageBytes();

    /** Reads pages for a request, whose answer then waits for them. */
    void read(int firstPage, int pages, Item request);

    /** Queues a write, waiting if the SSD's queue is full. False if the SSD has worn out. */
    boolean write(int firstPage, int pages);

    void trim(int firstPage, int pages);
}
