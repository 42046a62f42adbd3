package flashbed.trace.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one input is understood, in words for the user.
 *
 * @param keyColumns their numbers from 1, with their names in the header; null for an input that has no columns
 * @param firstRequests before any shaping
 */
public record Glimpse(String input, @Nullable String keyColumns, List<String> firstRequests) {}
