package flashbed.memcached.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import flashbed.cache.KeyValueCache;
import io.netty.buffer.ByteBuf;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Fills in a connection's request from bytes that arrive in any pieces. It holds one line and one value at most.
 *
 * <p>A client's data is never read as a command. The data of a refused request is skipped if its line says for sure how
 * long that is. If it does not, or the data does not end where the line said, the connection ends.
 */
final class RequestParser {
    private static final byte[] NOREPLY = "noreply".getBytes(US_ASCII);
    private static final byte[] HTTP = "HTTP/".getBytes(US_ASCII);
    private static final byte[] ZERO = {'0'};
    private static final Set<String> META = Set.of("mg", "ms", "md", "ma", "me");
    private static final int END_BYTES = 2;
    private static final byte BINARY_MAGIC = (byte) 0x80;
    private static final byte TLS_HANDSHAKE = 0x16;

    private final Request request;
    private final Line line;
    private final int maxValueBytes;
    private final Consumer<String> onOtherProtocol;
    /** What is still to come of a data block, with its line end; 0 while a command line is being read. */
    private long dataLeft;
    /** Whether that block belongs to a request that has been refused already. */
    private boolean skips;

    /** @param onOtherProtocol is told the name of what the client speaks, if that is not the text protocol */
    RequestParser(Request request, int maxValueBytes, Consumer<String> onOtherProtocol) {
        this.request = request;
        this.line = request.line;
        this.maxValueBytes = maxValueBytes;
        this.onOtherProtocol = onOtherProtocol;
    }

    /** Takes some of the bytes, of which there must be one, and tells whether the request is whole. */
    boolean read(ByteBuf in) {
        if (dataLeft > 0) {
            return readData(in);
        }
        byte first = in.getByte(in.readerIndex());
        if ((first == BINARY_MAGIC || first == TLS_HANDSHAKE) && line.isEmpty()) {
            onOtherProtocol.accept(first == BINARY_MAGIC ? "the binary protocol" : "TLS");
            return giveUp(null);
        }
        int end = in.bytesBefore((byte) '\n');
        if (!line.append(in, end < 0 ? in.readableBytes() : end + 1)) {
            return giveUp(Answer.LINE_TOO_LONG);
        }
        if (end < 0) {
            return false;
        }
        line.dropEnd();
        request.error = parseLine();
        // A refusal goes out at once, since the client may wait for it before it sends any data.
        skips = request.error != null;
        if (skips && dataLeft == 0) {
            expectDataOfRefusedLine();
        }
        return skips || dataLeft == 0;
    }

    /** Ends the connection, after this answer if there is one. */
    private boolean giveUp(@Nullable Answer answer) {
        request.verb = Verb.QUIT;
        request.error = answer;
        request.lostTrack = true;
        return true;
    }

    private boolean readData(ByteBuf in) {
        if (dataLeft > END_BYTES) {
            int data = (int) (dataLeft - END_BYTES);
            int count = Math.min(data, in.readableBytes());
            if (skips) {
                in.skipBytes(count);
            } else {
                in.readBytes(request.item, request.item.length - data, count);
            }
            dataLeft -= count;
        }
        for (; dataLeft > 0 && in.isReadable(); dataLeft--) {
            if (in.readByte() != (dataLeft == END_BYTES ? '\r' : '\n')) {
                return giveUp(skips ? null : Answer.BAD_CHUNK);
            }
        }
        return dataLeft == 0 && !skips;
    }

    private void expectDataOfRefusedLine() {
        line.verb();
        Verb verb = Verb.withDataAt(line);
        String command = new String(line.word(), US_ASCII).toLowerCase(Locale.ROOT);
        if (META.contains(command)) {
            onOtherProtocol.accept("the meta protocol");
        }
        if (verb == null && !command.equals("ms")) {
            return;
        }
        // The length is the second word of ms, and the fourth of the others, unless a space in the key has moved it.
        int place = verb == null ? 2 : 4;
        int words = 0;
        long length = -1;
        boolean sure = true;
        while (line.next()) {
            words++;
            if (words == place) {
                length = line.isUnsigned() ? line.signed() : -1;
            } else if (verb == null
                    ? words > place && line.isSigned()
                    : words > verb.fewestWords() && !line.wordIs(NOREPLY)) {
                sure = false;
            }
        }
        if (sure && length >= 0 && length <= Integer.MAX_VALUE) {
            dataLeft = length + END_BYTES;
        } else {
            request.lostTrack = true;
        }
    }

    /** Gives the error, if there is one. */
    private @Nullable Answer parseLine() {
        Verb verb = line.verb();
        int afterVerb = line.position();
        int words = 0;
        int longestWord = 0;
        boolean endsInNoreply = false;
        boolean endsInHttp = false;
        while (line.next()) {
            words++;
            longestWord = Math.max(longestWord, line.wordBytes());
            endsInNoreply = line.wordIs(NOREPLY);
            endsInHttp = verb == null && line.wordStartsWith(HTTP);
        }
        line.moveTo(afterVerb);
        if (endsInHttp) {
            // As memcached does, so that a web page cannot have a browser post commands to this port.
            request.verb = Verb.QUIT;
            return null;
        }
        if (verb == null || !verb.takes(words)) {
            return Answer.ERROR;
        }
        request.verb = verb;
        return switch (verb) {
            case GET, GETS -> longestWord > KeyValueCache.MAX_KEY_BYTES ? Answer.BAD_FORMAT : null;
            case STATS, VERSION, QUIT, MN -> null;
            case FLUSH_ALL -> {
                request.noreply = endsInNoreply;
                yield words == (endsInNoreply ? 1 : 0) || nextExptime() ? null : Answer.BAD_EXPIRY;
            }
            case VERBOSITY -> {
                request.noreply = endsInNoreply;
                yield nextNumber() ? null : Answer.BAD_FORMAT;
            }
            default -> {
                request.noreply = endsInNoreply && words > 1;
                yield parseKeyed(verb, words);
            }
        };
    }

    private @Nullable Answer parseKeyed(Verb verb, int words) {
        line.next();
        if (line.wordBytes() > KeyValueCache.MAX_KEY_BYTES) {
            return Answer.BAD_FORMAT;
        }
        request.key = line.word();
        return switch (verb) {
            case INCR, DECR -> nextNumber() ? null : Answer.BAD_DELTA;
            case TOUCH -> nextExptime() ? null : Answer.BAD_EXPIRY;
            case DELETE -> {
                // Old clients send a time, which must be 0.
                int times = words - (request.noreply ? 2 : 1);
                yield times == 0 || (times == 1 && line.next() && line.wordIs(ZERO)) ? null : Answer.BAD_DELETE;
            }
            default -> parseStorage(verb);
        };
    }

    private @Nullable Answer parseStorage(Verb verb) {
        if (!nextNumber() || request.number >>> Integer.SIZE != 0) {
            return Answer.BAD_FORMAT;
        }
        long flags = request.number;
        if (!nextExptime() || !nextNumber() || Long.compareUnsigned(request.number, Integer.MAX_VALUE) > 0) {
            return Answer.BAD_FORMAT;
        }
        int dataBytes = (int) request.number;
        if (verb == Verb.CAS && !nextNumber()) {
            return Answer.BAD_FORMAT;
        }
        if (line.next() && line.isUnsigned()) {
            // One number too many: a space in the key has moved them all.
            return Answer.BAD_FORMAT;
        }
        dataLeft = (long) dataBytes + END_BYTES;
        if (dataBytes > maxValueBytes) {
            return Answer.TOO_LARGE;
        }
        request.item = Envelope.blank(flags, dataBytes);
        return null;
    }

    private boolean nextNumber() {
        boolean valid = line.next() && line.isUnsigned();
        request.number = valid ? line.unsigned() : 0;
        return valid;
    }

    private boolean nextExptime() {
        boolean valid = line.next() && line.isSigned();
        request.exptime = valid ? line.signed() : 0;
        return valid;
    }
}
