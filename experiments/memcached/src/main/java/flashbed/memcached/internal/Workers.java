package flashbed.memcached.internal;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The threads that may wait. Gets have their own, so that writers held up by the flash cannot keep them out. The queues
 * hold at most one request of each connection.
 */
final class Workers {
    private final Semaphore finishedPools = new Semaphore(0);
    private final ExecutorService readers;
    private final ExecutorService writers;

    Workers(int threadsEach) {
        this.readers = pool("flashbed-reader", threadsEach);
        this.writers = pool("flashbed-writer", threadsEach);
    }

    private ExecutorService pool(String name, int threads) {
        return new ThreadPoolExecutor(
                threads,
                threads,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                new DefaultThreadFactory(name, true),
                new ThreadPoolExecutor.DiscardPolicy()) {
            @Override
            protected void terminated() {
                finishedPools.release();
            }
        };
    }

    /** After {@link #finish} the request is dropped, and its connection is about to be closed. */
    void execute(Verb verb, Runnable request) {
        (verb.isGet() ? readers : writers).execute(request);
    }

    /** Waits for the requests that it has taken. */
    void finish() {
        readers.shutdown();
        writers.shutdown();
        finishedPools.acquireUninterruptibly(2);
    }
}
