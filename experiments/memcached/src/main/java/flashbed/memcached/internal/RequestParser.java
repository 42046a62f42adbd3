package flashbed.memcached.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import flashbed.cache.KeyValueCache;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** Fills in a connection's request from bytes that arrive in any pieces. It holds one line and one value at most. */
final class RequestParser {
    private static final byte[] NOREPLY = "noreply".getBytes(US_ASCII);
    private static final byte[] HTTP = "HTTP/".getBytes(US_ASCII);
    private static final byte[] ZERO = {'0'};
    private static final int END_BYTES = 2;

    private final Request request;
    private final Line line;
    private final int maxValueBytes;
    /** What is still to come of a data block, with its line end; 0 while a command line is being read. */
    private long dataLeft;

    RequestParser(Request request, int maxValueBytes) {
        this.request = request;
        this.line = request.line;
        this.maxValueBytes = maxValueBytes;
    }

    /** Takes bytes until the request is whole, and tells whether it is. If not, it has taken them all. */
    boolean read(ByteBuf in) {
        if (dataLeft == 0) {
            int end = in.bytesBefore((byte) '\n');
            if (!line.append(in, end < 0 ? in.readableBytes() : end + 1)) {
                request.error = Answer.LINE_TOO_LONG;
                return true;
            }
            if (end < 0) {
                return false;
            }
            line.dropEnd();
            request.error = parseLine();
        }
        readData(in);
        return dataLeft == 0;
    }

    private void readData(ByteBuf in) {
        if (dataLeft > END_BYTES) {
            int data = (int) (dataLeft - END_BYTES);
            int count = Math.min(data, in.readableBytes());
            if (request.error == null) {
                in.readBytes(request.item, request.item.length - data, count);
            } else {
                in.skipBytes(count);
            }
            dataLeft -= count;
        }
        for (; dataLeft > 0 && in.isReadable(); dataLeft--) {
            if (in.readByte() != (dataLeft == END_BYTES ? '\r' : '\n') && request.error == null) {
                request.error = Answer.BAD_CHUNK;
            }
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
            case STATS, VERSION, QUIT -> null;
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
