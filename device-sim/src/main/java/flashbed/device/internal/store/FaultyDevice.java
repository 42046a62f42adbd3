package flashbed.device.internal.store;

import flashbed.device.BlockDevice;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Wraps a device and makes it misbehave, for tests of what lies above. It starts healthy, and any thread may change
 * the rates at any time. The same seed and the same sequence of calls give the same faults.
 */
public final class FaultyDevice implements BlockDevice {
    /** What can go wrong. A call that fails throws {@link UncheckedIOException} and does not reach the device. */
    public enum Fault {
        FAILED_READ,
        FAILED_WRITE,
        FAILED_ERASE,
        /** A read returns one wrong bit; the stored bytes stay right. */
        FLIPPED_READ,
        /** A write stores one wrong bit, which every read then returns. */
        FLIPPED_WRITE,
        /** A write fails for lack of space. At a rate of 1, the disk is full until the rate is lowered. */
        FULL_DISK
    }

    private static final class Source {
        final Random random;
        final AtomicLong injected = new AtomicLong();
        volatile double rate;

        Source(long seed) {
            random = new Random(seed);
        }
    }

    private final BlockDevice device;
    private final Map<Fault, Source> sources = new EnumMap<>(Fault.class);

    public FaultyDevice(BlockDevice device, long seed) {
        this.device = device;
        SplittableRandom seeds = new SplittableRandom(seed);
        for (Fault fault : Fault.values()) {
            sources.put(fault, new Source(seeds.nextLong()));
        }
    }

    /** Sets the share of calls, from 0 to 1, that the fault strikes. */
    public void setRate(Fault fault, double rate) {
        if (!(rate >= 0 && rate <= 1)) {
            throw new IllegalArgumentException("a rate is from 0 to 1, not " + rate);
        }
        sourceOf(fault).rate = rate;
    }

    /** Sets every rate to 0. */
    public void heal() {
        sources.values().forEach(source -> source.rate = 0);
    }

    /** How often the fault has struck. */
    public long injected(Fault fault) {
        return sourceOf(fault).injected.get();
    }

    @Override
    public boolean keepsBytes() {
        return device.keepsBytes();
    }

    @Override
    public void write(int channel, int block, int offset, ByteBuffer source) {
        maybeFail(Fault.FULL_DISK, channel, block);
        maybeFail(Fault.FAILED_WRITE, channel, block);
        ByteBuffer stored = source;
        if (source.hasRemaining() && strikes(Fault.FLIPPED_WRITE)) {
            stored = ByteBuffer.allocate(source.remaining())
                    .put(source.duplicate())
                    .flip();
            flipBit(Fault.FLIPPED_WRITE, stored);
        }
        device.write(channel, block, offset, stored);
    }

    @Override
    public void read(int channel, int block, int offset, ByteBuffer target) {
        maybeFail(Fault.FAILED_READ, channel, block);
        device.read(channel, block, offset, target);
        if (target.hasRemaining() && strikes(Fault.FLIPPED_READ)) {
            flipBit(Fault.FLIPPED_READ, target);
        }
    }

    @Override
    public void erase(int channel, int block) {
        maybeFail(Fault.FAILED_ERASE, channel, block);
        device.erase(channel, block);
    }

    @Override
    public void close() {
        device.close();
    }

    private void maybeFail(Fault fault, int channel, int block) {
        if (strikes(fault)) {
            String reason = fault == Fault.FULL_DISK ? "No space left on device" : "Input/output error";
            throw new UncheckedIOException(
                    "injected " + fault + " at channel " + channel + ", block " + block + ": " + reason,
                    new IOException(reason));
        }
    }

    private boolean strikes(Fault fault) {
        Source source = sourceOf(fault);
        double rate = source.rate;
        if (rate == 0 || source.random.nextDouble() >= rate) {
            return false;
        }
        source.injected.incrementAndGet();
        return true;
    }

    private void flipBit(Fault fault, ByteBuffer bytes) {
        Random random = sourceOf(fault).random;
        int at = bytes.position() + random.nextInt(bytes.remaining());
        bytes.put(at, (byte) (bytes.get(at) ^ (1 << random.nextInt(Byte.SIZE))));
    }

    private Source sourceOf(Fault fault) {
        return Objects.requireNonNull(sources.get(fault));
    }
}
