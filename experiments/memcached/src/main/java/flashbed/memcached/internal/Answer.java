package flashbed.memcached.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;

/** The fixed lines of a reply, in memcached's words. */
@SuppressWarnings("ImmutableEnumChecker") // The line is never written to.
enum Answer {
    STORED("STORED"),
    NOT_STORED("NOT_STORED"),
    EXISTS("EXISTS"),
    NOT_FOUND("NOT_FOUND"),
    DELETED("DELETED"),
    TOUCHED("TOUCHED"),
    OK("OK"),
    END("END"),
    /** Ends a pipeline of the meta protocol, whose client would otherwise wait for ever. */
    META_END("MN"),
    /** Clients read the number to learn which memcached's rules hold, and libmemcached refuses one under 1. */
    VERSION("VERSION " + Answer.PROTOCOL_VERSION),
    ERROR("ERROR"),
    TOO_MANY_CONNECTIONS("ERROR Too many open connections"),
    BAD_FORMAT("CLIENT_ERROR bad command line format"),
    BAD_DELETE("CLIENT_ERROR bad command line format.  Usage: delete <key> [noreply]"),
    BAD_CHUNK("CLIENT_ERROR bad data chunk"),
    BAD_DELTA("CLIENT_ERROR invalid numeric delta argument"),
    BAD_EXPIRY("CLIENT_ERROR invalid exptime argument"),
    NOT_A_NUMBER("CLIENT_ERROR cannot increment or decrement non-numeric value"),
    LINE_TOO_LONG("CLIENT_ERROR line too long"),
    TOO_LARGE("SERVER_ERROR object too large for cache"),
    FAILED("SERVER_ERROR the cache has failed");

    static final String PROTOCOL_VERSION = "1.6.0-flashbed";

    private final byte[] line;

    Answer(String text) {
        this.line = (text + "\r\n").getBytes(US_ASCII);
    }

    ByteBuf writeTo(ByteBuf out) {
        return out.writeBytes(line);
    }
}
