package flashbed.device.internal.faces;

import flashbed.device.Geometry;
import flashbed.device.internal.SsdSettings;
import flashbed.settings.SettingException;
import flashbed.settings.Settings;
import flashbed.settings.internal.Values;

/**
 * What a zoned SSD is built from.
 *
 * @param luns how many LUNs a zone is striped over
 */
public record ZoneConfig(int luns, int capacityPages, int maxOpen, int maxActive) {
    private static final long MAX_ZONE_BYTES = 1L << 30;

    /** @param open how many zones the cache keeps partly written */
    public static ZoneConfig of(Settings settings, Geometry geometry, int open) {
        int luns = settings.get(SsdSettings.ZONE_LUNS);
        if (geometry.luns() % luns != 0) {
            throw new SettingException("--zone-luns " + luns + " does not divide the SSD's " + geometry.luns()
                    + " LUNs; use a number that does, or change --channels or --luns");
        }
        if ((long) luns * geometry.blockBytes() > MAX_ZONE_BYTES) {
            throw new SettingException("--zone-luns " + luns + " with blocks of " + Values.size(geometry.blockBytes())
                    + " makes zones of over " + Values.size(MAX_ZONE_BYTES) + "; lower it or --block-size");
        }
        int pages = luns * geometry.pagesPerBlock();
        double share = settings.get(SsdSettings.ZONE_CAPACITY);
        int capacity = (int) Values.shareOf(pages, share);
        if (capacity == 0) {
            throw new SettingException("--zone-capacity " + Values.percent(share) + " of a zone of " + pages
                    + " pages is less than one page; raise it");
        }
        int openLimit = settings.get(SsdSettings.MAX_OPEN_ZONES);
        int activeLimit = settings.get(SsdSettings.MAX_ACTIVE_ZONES, openLimit);
        int maxActive = activeLimit == 0 ? Integer.MAX_VALUE : activeLimit;
        if (openLimit > maxActive) {
            throw new SettingException("--max-open-zones " + openLimit + " is more than --max-active-zones "
                    + activeLimit + ", though every open zone is active; lower the one or raise the other");
        }
        if (maxActive < open) {
            String name = activeLimit == openLimit ? "--max-open-zones " : "--max-active-zones ";
            throw new SettingException(name + activeLimit + " is too few for a cache that writes to " + open
                    + " zones at a time; the smallest that works is " + name + open);
        }
        return new ZoneConfig(luns, capacity, openLimit == 0 ? maxActive : openLimit, maxActive);
    }
}
