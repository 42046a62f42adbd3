package flashbed.common.internal.collect;

import java.util.Arrays;

/** A long array of ints that starts as zeros and takes memory only where it is written. */
public final class PagedInts {
    private static final int SHIFT = 16;
    private static final int MASK = (1 << SHIFT) - 1;
    private static final int[] ZEROS = new int[1 << SHIFT];

    private final int[][] pages;

    public PagedInts(int length) {
        pages = new int[(length >>> SHIFT) + 1][];
        Arrays.fill(pages, ZEROS);
    }

    public int get(int index) {
        return pages[index >>> SHIFT][index & MASK];
    }

    public void set(int index, int value) {
        int[] page = pages[index >>> SHIFT];
        if (page == ZEROS) {
            page = new int[1 << SHIFT];
            pages[index >>> SHIFT] = page;
        }
        page[index & MASK] = value;
    }
}
