package flashbed.common.internal.collect;

import java.util.Arrays;

/** A growing stack of ints. */
public final class IntStack {
    private int[] values = new int[16];
    private int size;

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public void push(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size * 2);
        }
        values[size++] = value;
    }

    public int pop() {
        return values[--size];
    }

    /** The value at {@code index}, counted from the bottom. */
    public int get(int index) {
        return values[index];
    }

    public void clear() {
        size = 0;
    }
}
