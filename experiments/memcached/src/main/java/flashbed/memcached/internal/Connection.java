package flashbed.memcached.internal;

import flashbed.memcached.internal.Interpreter.Progress;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.DuplexChannel;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One client. Its requests run strictly one after another: on the event loop if they need not wait, else on a worker.
 * While a worker has the request, or the client is not reading its replies, nothing more is parsed, and soon nothing
 * more is read.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
final class Connection extends ChannelInboundHandlerAdapter {
    /** Reading stops at this many unparsed buffers. Not at the first, since stopping and starting are system calls. */
    private static final int MAX_UNPARSED = 4;

    private static final int LINGER_SECONDS = 2;
    private static final int USUAL_REPLY_BYTES = 2048;

    private final Channel channel;
    private final Interpreter interpreter;
    private final Workers workers;
    private final Consumer<String> notices;
    private final Request request = new Request();
    private final RequestParser parser;
    private final ArrayDeque<ByteBuf> unparsed = new ArrayDeque<>();
    private final Runnable work = this::work;
    private final Runnable resume = this::resume;

    /** Replies not yet sent. */
    private @Nullable ByteBuf out;
    /** Whether the request is whole and not yet done. */
    private boolean parsed;
    /** Whether {@link #resume} is still to come. Until then the request and {@link #out} are not the event loop's. */
    private boolean away;

    private boolean inputEnded;
    /** Whether it takes no more requests. */
    private boolean ended;

    private boolean closing;
    private boolean lingers;

    Connection(
            Channel channel,
            Interpreter interpreter,
            Workers workers,
            int maxValueBytes,
            Consumer<String> notices,
            Consumer<String> onOtherProtocol) {
        this.channel = channel;
        this.interpreter = interpreter;
        this.workers = workers;
        this.notices = notices;
        this.parser = new RequestParser(request, maxValueBytes, onOtherProtocol);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) {
        unparsed.add((ByteBuf) bytes);
        serve();
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        // As a task, since this may be called from within a write.
        if (channel.isWritable()) {
            channel.eventLoop().execute(this::serve);
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent) {
            inputEnded = true;
            if (lingers) {
                channel.close();
            }
            serve();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        ended = true;
        serve();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (!(cause instanceof IOException)) {
            notices.accept("closed the connection of " + channel.remoteAddress() + ": " + cause);
        }
        channel.close();
    }

    private void serve() {
        while (!away && !ended && channel.isWritable() && nextRequest()) {
            if (out == null) {
                out = channel.alloc().ioBuffer(USUAL_REPLY_BYTES);
            }
            Progress progress = step(out, false);
            if (progress == Progress.WOULD_WAIT) {
                away = true;
                workers.execute(request.verb, work);
            } else if (progress == Progress.PART_DONE || out.readableBytes() >= Interpreter.PART_BYTES) {
                away = true;
                channel.eventLoop().execute(resume);
            }
        }
        if (!away) {
            send();
            if (!closing && (ended || (inputEnded && !parsed && unparsed.isEmpty()))) {
                ended = true;
                closing = true;
                channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(sent -> hangUp());
            }
        }
        while (ended && !unparsed.isEmpty()) {
            unparsed.remove().release();
        }
        boolean hasRoom = unparsed.size() < MAX_UNPARSED;
        if (channel.config().isAutoRead() != hasRoom) {
            channel.config().setAutoRead(hasRoom);
        }
    }

    /** Closing a socket that is still being sent to resets it, which could cost the client its last replies. */
    private void hangUp() {
        lingers = request.lostTrack && !inputEnded;
        if (lingers) {
            ((DuplexChannel) channel).shutdownOutput();
            channel.eventLoop().schedule(() -> channel.close(), LINGER_SECONDS, TimeUnit.SECONDS);
        } else {
            channel.close();
        }
    }

    private boolean nextRequest() {
        while (!parsed && !unparsed.isEmpty()) {
            parsed = parser.read(unparsed.element());
            if (!unparsed.element().isReadable()) {
                unparsed.remove().release();
            }
        }
        return parsed;
    }

    private Progress step(ByteBuf replies, boolean mayWait) {
        Progress progress = interpreter.run(request, replies, mayWait);
        if (progress == Progress.DONE) {
            // A last request never goes to a worker, so only the event loop writes this field.
            if (request.isLast()) {
                ended = true;
            }
            parsed = false;
            request.clear();
        }
        return progress;
    }

    /** The one method that runs on a worker. */
    private void work() {
        try {
            step(Objects.requireNonNull(out), true);
        } finally {
            channel.eventLoop().execute(resume);
        }
    }

    private void resume() {
        away = false;
        try {
            send();
            serve();
        } catch (RuntimeException | Error e) {
            channel.pipeline().fireExceptionCaught(e);
        }
    }

    private void send() {
        ByteBuf replies = out;
        out = null;
        if (replies != null && replies.isReadable()) {
            channel.writeAndFlush(replies, channel.voidPromise());
        } else if (replies != null) {
            replies.release();
        }
    }
}
