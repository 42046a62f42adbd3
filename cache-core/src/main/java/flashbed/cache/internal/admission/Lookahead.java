package flashbed.cache.internal.admission;

/** A filter with a table of its own, which gains from being told the keys that may be offered next. */
public interface Lookahead {
    void prefetch(long[] ids, int from, int to);
}
