package flashbed.trace.internal.workload;

import java.util.List;

/** Draws from weighted choices in constant time, by Walker's alias method as Vose builds it. */
final class AliasTable {
    private static final double ONE = 1L << 32;

    /** Of each column, how much of 2^32 belongs to its own choice. The rest belongs to its alias. */
    private final long[] thresholds;

    private final int[] aliases;

    AliasTable(double[] weights) {
        int count = weights.length;
        thresholds = new long[count];
        aliases = new int[count];
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double[] heights = new double[count];
        // Short columns are stacked from the front, and tall ones from the back.
        int[] waiting = new int[count];
        int shorts = 0;
        int talls = count;
        for (int i = 0; i < count; i++) {
            heights[i] = weights[i] / total * count;
            aliases[i] = i;
            waiting[heights[i] < 1 ? shorts++ : --talls] = i;
        }
        while (shorts > 0 && talls < count) {
            int small = waiting[--shorts];
            int large = waiting[talls];
            thresholds[small] = Math.round(heights[small] * ONE);
            aliases[small] = large;
            heights[large] -= 1 - heights[small];
            if (heights[large] < 1) {
                talls++;
                waiting[shorts++] = large;
            }
        }
    }

    static AliasTable of(List<Double> weights) {
        double[] array = new double[weights.size()];
        for (int i = 0; i < array.length; i++) {
            array[i] = weights.get(i);
        }
        return new AliasTable(array);
    }

    /** The choice for 64 random bits. */
    int pick(long bits) {
        int column = (int) (((bits >>> 32) * aliases.length) >>> 32);
        long own = ((bits & 0xffffffffL) - thresholds[column]) >> 63;
        return (int) ((column & own) | (aliases[column] & ~own));
    }
}
