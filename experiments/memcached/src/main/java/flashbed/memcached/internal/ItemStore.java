package flashbed.memcached.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import flashbed.cache.internal.live.LiveCache;
import flashbed.cache.internal.live.LiveCache.Hit;
import flashbed.cache.internal.live.LiveCache.Outcome;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * What memcached's commands do to items. Every write holds its key's lock, so none comes between the read and the write
 * of another. Unless it {@code mayWait}, a command that would have to wait changes nothing and says so.
 */
final class ItemStore {
    /** A greater exptime is a Unix time. */
    private static final long LONGEST_RELATIVE_SECONDS = 30 * 24 * 3600;

    private final LiveCache cache;
    private final Stamps stamps;
    private final int maxValueBytes;
    private final ReentrantLock[] locks = new ReentrantLock[4096];

    ItemStore(LiveCache cache, Stamps stamps, int maxValueBytes) {
        this.cache = cache;
        this.stamps = stamps;
        this.maxValueBytes = maxValueBytes;
        Arrays.setAll(locks, stripe -> new ReentrantLock());
    }

    /** The key's {@link Envelope}, null for a miss, or {@link Hit#WOULD_WAIT}. */
    @Nullable
    Hit get(byte[] key, boolean mayWait) {
        stamps.flushIfDue();
        Hit hit = cache.get(key, mayWait);
        return hit == null || hit == Hit.WOULD_WAIT || !stamps.isFlushed(Envelope.cas(hit.value)) ? hit : null;
    }

    void flushAll(long exptime) {
        stamps.flushAt(exptime == 0 ? 0 : unixSecond(exptime));
    }

    /** Carries out a command that changes a key. Null if it would have to wait. */
    @Nullable
    Answer write(Request request, boolean mayWait) {
        ReentrantLock lock = locks[Arrays.hashCode(request.key) & (locks.length - 1)];
        if (mayWait) {
            lock.lock();
        } else if (!lock.tryLock()) {
            return null;
        }
        try {
            stamps.flushIfDue();
            return writeLocked(request, mayWait);
        } finally {
            lock.unlock();
        }
    }

    private @Nullable Answer writeLocked(Request request, boolean mayWait) {
        Verb verb = request.verb;
        if (verb == Verb.DELETE) {
            return answer(cache.remove(request.key, mayWait), Answer.DELETED);
        }
        if (request.error == Answer.TOO_LARGE || !cache.fits(request.key, request.item)) {
            // A set that fails must not leave the older value to be read.
            return verb == Verb.SET ? answer(cache.delete(request.key, mayWait), Answer.TOO_LARGE) : Answer.TOO_LARGE;
        }
        long cas = stamps.take();
        if (verb == Verb.SET) {
            return store(request, cas, mayWait);
        }
        Hit old = get(request.key, mayWait);
        if (old == Hit.WOULD_WAIT) {
            return null;
        }
        if (old == null) {
            return switch (verb) {
                case ADD -> store(request, cas, mayWait);
                case REPLACE, APPEND, PREPEND -> Answer.NOT_STORED;
                default -> Answer.NOT_FOUND;
            };
        }
        return switch (verb) {
            case ADD -> Answer.NOT_STORED;
            case REPLACE -> store(request, cas, mayWait);
            case CAS -> Envelope.cas(old.value) == request.number ? store(request, cas, mayWait) : Answer.EXISTS;
            case APPEND, PREPEND -> join(request, old, cas, mayWait);
            case INCR, DECR -> count(request, old, cas, mayWait);
            case TOUCH ->
                answer(cache.put(request.key, old.value, unixSecond(request.exptime), mayWait), Answer.TOUCHED);
            default -> throw new IllegalArgumentException(verb + " changes no key");
        };
    }

    private @Nullable Answer store(Request request, long cas, boolean mayWait) {
        return put(request.key, request.item, cas, unixSecond(request.exptime), mayWait);
    }

    private @Nullable Answer put(byte[] key, byte[] item, long cas, long expiresAt, boolean mayWait) {
        Envelope.setCas(item, cas);
        return answer(cache.put(key, item, expiresAt, mayWait), Answer.STORED);
    }

    private @Nullable Answer join(Request request, Hit old, long cas, boolean mayWait) {
        long flags = Envelope.flags(old.value);
        byte[] item = request.verb == Verb.APPEND
                ? Envelope.joined(flags, old.value, request.item)
                : Envelope.joined(flags, request.item, old.value);
        boolean fits = Envelope.dataBytes(item) <= maxValueBytes && cache.fits(request.key, item);
        return fits ? put(request.key, item, cas, old.expiresAt, mayWait) : Answer.NOT_STORED;
    }

    /** With {@link Answer#STORED}, the new value is the request's number. */
    private @Nullable Answer count(Request request, Hit old, long cas, boolean mayWait) {
        int from = Envelope.HEADER_BYTES;
        while (from < old.value.length && Character.isWhitespace(old.value[from])) {
            from++;
        }
        int to = from;
        while (to < old.value.length && !Character.isWhitespace(old.value[to])) {
            to++;
        }
        if (!Decimals.isNumber(old.value, from, to)) {
            return Answer.NOT_A_NUMBER;
        }
        long before = Decimals.parse(old.value, from, to);
        long lower = Long.compareUnsigned(before, request.number) > 0 ? before - request.number : 0;
        long after = request.verb == Verb.INCR ? before + request.number : lower;
        byte[] digits = Long.toUnsignedString(after).getBytes(US_ASCII);
        byte[] item = Envelope.blank(Envelope.flags(old.value), digits.length);
        System.arraycopy(digits, 0, item, Envelope.HEADER_BYTES, digits.length);
        Answer answer = put(request.key, item, cas, old.expiresAt, mayWait);
        if (answer != null) {
            request.number = after;
        }
        return answer;
    }

    private static @Nullable Answer answer(Outcome outcome, Answer done) {
        return switch (outcome) {
            case DONE -> done;
            case ABSENT -> Answer.NOT_FOUND;
            case REJECTED -> Answer.TOO_LARGE;
            case WOULD_WAIT -> null;
        };
    }

    private long unixSecond(long exptime) {
        if (exptime == 0) {
            return LiveCache.NEVER;
        }
        return exptime > 0 && exptime <= LONGEST_RELATIVE_SECONDS ? cache.nowUnixSecond() + exptime : exptime;
    }
}
