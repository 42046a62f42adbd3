package flashbed.memcached.internal;

import flashbed.cache.internal.live.LiveCache;
import flashbed.cache.internal.live.LiveOptions;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.util.NetUtil;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** A live cache behind the memcached text protocol. */
@SuppressWarnings("FutureReturnValueIgnored") // Only listeners are added.
public final class MemcachedServer implements AutoCloseable {
    private final ServerSettings settings;
    private final Listener listener;
    private final LiveCache cache;
    private final Consumer<String> notices;
    private final Stamps stamps;
    private final ServerStats stats;
    private final Interpreter interpreter;
    private final Workers workers;
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final Set<String> refusedProtocols = ConcurrentHashMap.newKeySet();
    private boolean closed;

    private MemcachedServer(ServerSettings settings, Listener listener, LiveCache cache, LiveOptions options) {
        this.settings = settings;
        this.listener = listener;
        this.cache = cache;
        this.notices = options.notices();
        this.stamps = new Stamps(cache, options.unixNanos().getAsLong());
        this.stats = new ServerStats(cache, settings);
        this.interpreter =
                new Interpreter(new ItemStore(cache, stamps, settings.maxValueBytes()), stats, failure::complete);
        this.workers = new Workers(settings.deviceThreads());
        cache.failure().thenAccept(failure::complete);
    }

    /**
     * Takes the port first, so that a busy one leaves the device untouched, and then opens the cache.
     *
     * @throws flashbed.settings.SettingException naming the setting that cannot work, and the remedy
     */
    public static MemcachedServer start(
            ServerSettings settings, Map<String, String> cacheSettings, LiveOptions options) {
        var served = new LinkedHashMap<>(cacheSettings);
        if ("compact".equalsIgnoreCase(served.get("cache"))) {
            served.putIfAbsent("compact-expiry", "on");
        }
        var listener = new Listener(settings.address(), settings.networkThreads());
        try {
            LiveCache cache = LiveCache.open(served, options.withValueFormat(Envelope.FORMAT));
            var server = new MemcachedServer(settings, listener, cache, options);
            listener.accept(server::admit);
            return server;
        } catch (RuntimeException | Error e) {
            listener.close();
            throw e;
        }
    }

    private void admit(Channel channel) {
        if (stats.connections.incrementAndGet() > settings.maxConnections()) {
            stats.connections.decrementAndGet();
            stats.rejectedConnections.increment();
            channel.writeAndFlush(
                            Answer.TOO_MANY_CONNECTIONS.writeTo(channel.alloc().ioBuffer()))
                    .addListener(ChannelFutureListener.CLOSE);
            return;
        }
        stats.acceptedConnections.increment();
        channel.closeFuture().addListener(done -> stats.connections.decrementAndGet());
        channel.pipeline()
                .addLast(
                        new Connection(channel, interpreter, workers, settings.maxValueBytes(), notices, this::refuse));
    }

    /** Once for each protocol, since its clients connect again and again. */
    private void refuse(String protocol) {
        if (refusedProtocols.add(protocol)) {
            notices.accept("a client spoke " + protocol
                    + ", which this server refuses; set it to memcached's plain text protocol");
        }
    }

    public int port() {
        return listener.address().getPort();
    }

    /** Such as {@code 127.0.0.1:11211}. */
    public String address() {
        return NetUtil.toSocketAddressString(listener.address());
    }

    public boolean startedWarm() {
        return cache.startedWarm();
    }

    /** Completes if the cache fails. Requests then get {@code SERVER_ERROR}; close the server from another thread. */
    public CompletionStage<Throwable> failure() {
        return failure;
    }

    /** Ends the running requests, closes the connections, and saves the cache for a warm start. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        listener.stopAccepting();
        workers.finish();
        listener.close();
        cache.close(stamps.memo());
    }
}
