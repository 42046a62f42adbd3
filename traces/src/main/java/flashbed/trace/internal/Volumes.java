package flashbed.trace.internal;

/** Numbers volumes from 0, in order of first use. */
final class Volumes {
    private final LongMap places = new LongMap();
    private int count;

    int number(long volume) {
        long place = places.get(volume);
        if (place == 0) {
            place = ++count;
            places.put(volume, place);
        }
        return (int) place - 1;
    }
}
