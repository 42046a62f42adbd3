package flashbed.memcached.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import flashbed.cache.internal.live.LiveCache.Hit;
import io.netty.buffer.ByteBuf;
import java.util.function.Consumer;

/** Carries out requests and writes their replies, on any thread. */
final class Interpreter {
    /** A reply is cut into parts of about this size, so that no get builds more than a client has read. */
    static final int PART_BYTES = 64 << 10;

    /** Keys of one get that are looked up before other connections have their turn. */
    private static final int PART_KEYS = 256;

    private static final byte[] VALUE = "VALUE ".getBytes(US_ASCII);
    private static final int LINE_END = '\r' << 8 | '\n';

    enum Progress {
        DONE,
        /** Send what has been written, and call again. */
        PART_DONE,
        /** Call again from a thread that may wait. */
        WOULD_WAIT
    }

    private final ItemStore store;
    private final ServerStats stats;
    private final Consumer<Throwable> onFailure;

    Interpreter(ItemStore store, ServerStats stats, Consumer<Throwable> onFailure) {
        this.store = store;
        this.stats = stats;
        this.onFailure = onFailure;
    }

    Progress run(Request request, ByteBuf out, boolean mayWait) {
        int start = out.writerIndex();
        try {
            return dispatch(request, out, mayWait);
        } catch (RuntimeException | Error e) {
            onFailure.accept(e);
            return reply(request, Answer.FAILED, out.writerIndex(start));
        }
    }

    private Progress dispatch(Request request, ByteBuf out, boolean mayWait) {
        if (request.error != null && request.error != Answer.TOO_LARGE) {
            return reply(request, request.error, out);
        }
        return switch (request.verb) {
            case GET, GETS -> get(request, out, mayWait);
            case FLUSH_ALL -> {
                store.flushAll(request.exptime);
                yield reply(request, Answer.OK, out);
            }
            case STATS -> {
                if (mayWait) {
                    stats.writeTo(out);
                }
                yield mayWait ? Progress.DONE : Progress.WOULD_WAIT;
            }
            case VERSION -> reply(request, Answer.VERSION, out);
            case VERBOSITY -> reply(request, Answer.OK, out);
            case MN -> reply(request, Answer.META_END, out);
            case QUIT -> Progress.DONE;
            default -> write(request, out, mayWait);
        };
    }

    private Progress get(Request request, ByteBuf out, boolean mayWait) {
        Line keys = request.line;
        for (int done = 0; keys.next(); done++) {
            if (done == PART_KEYS || out.readableBytes() >= PART_BYTES) {
                keys.back();
                return Progress.PART_DONE;
            }
            byte[] key = keys.word();
            Hit hit = store.get(key, mayWait);
            if (hit == Hit.WOULD_WAIT) {
                keys.back();
                return Progress.WOULD_WAIT;
            }
            (hit == null ? stats.misses : stats.hits).increment();
            if (hit != null) {
                writeValue(key, hit.value, request.verb == Verb.GETS, out);
            }
        }
        return reply(request, Answer.END, out);
    }

    private static void writeValue(byte[] key, byte[] item, boolean withCas, ByteBuf out) {
        out.writeBytes(VALUE).writeBytes(key);
        Decimals.write(Envelope.flags(item), out.writeByte(' '));
        Decimals.write(Envelope.dataBytes(item), out.writeByte(' '));
        if (withCas) {
            Decimals.write(Envelope.cas(item), out.writeByte(' '));
        }
        out.writeShort(LINE_END)
                .writeBytes(item, Envelope.HEADER_BYTES, Envelope.dataBytes(item))
                .writeShort(LINE_END);
    }

    private Progress write(Request request, ByteBuf out, boolean mayWait) {
        Answer answer = store.write(request, mayWait);
        if (answer == null) {
            return Progress.WOULD_WAIT;
        }
        if (request.item.length > 0) {
            stats.sets.increment();
        }
        if (answer == Answer.STORED && request.item.length > 0) {
            stats.stored.increment();
        }
        boolean counted = answer == Answer.STORED && (request.verb == Verb.INCR || request.verb == Verb.DECR);
        if (counted && !request.noreply) {
            Decimals.write(request.number, out);
            out.writeShort(LINE_END);
            return Progress.DONE;
        }
        return reply(request, answer, out);
    }

    private static Progress reply(Request request, Answer answer, ByteBuf out) {
        if (!request.noreply) {
            answer.writeTo(out);
        }
        return Progress.DONE;
    }
}
