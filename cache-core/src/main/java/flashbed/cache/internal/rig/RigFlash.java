package flashbed.cache.internal.rig;

import flashbed.cache.parts.ItemCodec;
import flashbed.cache.spi.Flash;
import flashbed.device.LogicalPages;
import flashbed.device.OpenChannel;
import flashbed.device.Segments;
import flashbed.device.Ssd;
import flashbed.device.SsdKind;
import flashbed.device.Zones;
import flashbed.device.internal.SsdSettings;
import flashbed.settings.SettingException;

/** The SSD as a design is offered it. */
record RigFlash(Rig rig) implements Flash {
    @Override
    public OpenChannel blocks(int leastBlocks) {
        return rig.ssd().blocks(leastBlocks);
    }

    @Override
    public Zones zones(int leastZones, int open) {
        return rig.ssd().zones(leastZones, open);
    }

    @Override
    public LogicalPages pages() {
        return rig.ssd().pages();
    }

    @Override
    public Segments segments(SsdKind usual, int least, int open) {
        return rig.ssd().segments(usual, least, open);
    }

    @Override
    public SsdKind kind(SsdKind usual) {
        return rig.ssd().kind(usual);
    }

    @Override
    public long rawBytes() {
        return rig.settings().get(SsdSettings.FLASH);
    }

    @Override
    public double writeBudget() {
        WriteBudget budget = rig.settings().find(WriteBudget.SETTING);
        return budget == null
                ? Double.POSITIVE_INFINITY
                : budget.bytesPerSecond(face().geometry().rawBytes());
    }

    /** Another system's header may be under the real one only on {@code sim}. */
    @Override
    public int itemHeader() {
        face();
        long bytes = rig.settings().get(CacheSettings.ITEM_HEADER, (long) ItemCodec.HEADER_BYTES);
        if (bytes < ItemCodec.HEADER_BYTES && rig.ssd().isReal()) {
            throw new SettingException("--item-header " + bytes + " is under the " + ItemCodec.HEADER_BYTES
                    + " bytes that a stored item needs; raise it, or use --device sim");
        }
        return (int) bytes;
    }

    private Ssd face() {
        Ssd face = rig.ssd().face();
        if (face == null) {
            throw new IllegalStateException("Ask for the SSD first, as with Flash.segments()");
        }
        return face;
    }
}
