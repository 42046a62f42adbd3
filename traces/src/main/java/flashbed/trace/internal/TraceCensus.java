package flashbed.trace.internal;

/**
 * The size of a trace as it is finally replayed.
 *
 * @param uniqueBytes the sum over keys of key plus value size, at the key's first write or first get that has a size
 * @param estimated whether {@code keys} and {@code uniqueBytes} come from a sample of the keys
 */
public record TraceCensus(long requests, long keys, long uniqueBytes, boolean estimated) {}
