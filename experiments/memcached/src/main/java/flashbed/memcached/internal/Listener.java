package flashbed.memcached.internal;

import flashbed.settings.SettingException;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.NetUtil;
import io.netty.util.ResourceLeakDetector;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The listening socket and the event loops: on epoll where its native library loads, else on Java's selectors. */
final class Listener {
    static {
        // Netty's sampling for leaks records stack traces on the request path.
        if (System.getProperty("io.netty.leakDetection.level") == null) {
            ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.DISABLED);
        }
    }

    private final EventLoopGroup loops;
    private final Channel socket;
    private volatile Consumer<Channel> onConnection = channel -> {};

    /** Takes the port. Clients wait until {@link #accept}. */
    Listener(InetSocketAddress address, int threads) {
        boolean epoll = Epoll.isAvailable();
        var family =
                address.getAddress() instanceof Inet4Address ? SocketProtocolFamily.INET : SocketProtocolFamily.INET6;
        loops = new MultiThreadIoEventLoopGroup(
                threads,
                new DefaultThreadFactory("flashbed-network", true),
                epoll ? EpollIoHandler.newFactory() : NioIoHandler.newFactory());
        ChannelFactory<ServerChannel> sockets = () -> epoll
                ? new EpollServerSocketChannel(family)
                : new NioServerSocketChannel(SelectorProvider.provider(), family);
        ChannelFuture bound = new ServerBootstrap()
                .group(loops)
                .channelFactory(sockets)
                .option(ChannelOption.AUTO_READ, false)
                .option(ChannelOption.SO_REUSEADDR, true)
                .childOption(ChannelOption.ALLOCATOR, PooledByteBufAllocator.DEFAULT)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childOption(ChannelOption.ALLOW_HALF_CLOSURE, true)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        onConnection.accept(channel);
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        socket = bound.channel();
        if (!bound.isSuccess()) {
            close();
            throw new SettingException("cannot listen on " + NetUtil.toSocketAddressString(address) + ": "
                    + bound.cause().getMessage() + "; choose another --port (0 picks a free one) or --addr");
        }
    }

    InetSocketAddress address() {
        return (InetSocketAddress) socket.localAddress();
    }

    void accept(Consumer<Channel> handler) {
        onConnection = handler;
        socket.config().setAutoRead(true);
    }

    void stopAccepting() {
        socket.close().awaitUninterruptibly();
    }

    /** Sends the replies that are ready, then closes every connection. */
    void close() {
        loops.forEach(loop -> loop.submit(() -> {}).awaitUninterruptibly());
        loops.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
