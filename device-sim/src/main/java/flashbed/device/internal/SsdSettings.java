package flashbed.device.internal;

import flashbed.device.Geometry;
import flashbed.device.internal.ftl.FtlGc;
import flashbed.device.internal.nand.NandType;
import flashbed.device.internal.nand.Wear;
import flashbed.device.internal.store.DeviceKind;
import flashbed.device.internal.store.DeviceSpec;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import flashbed.settings.internal.Values;
import java.nio.file.Path;
import java.util.List;

/** The settings of the SSD and of the device under it, and what they come to. */
public final class SsdSettings {
    /** What the cache sees of the flash. */
    public enum Kind {
        OPEN_CHANNEL,
        FTL,
        ZNS,
        FDP
    }

    private static final long MAX_BLOCK_BYTES = 512L << 20;
    private static final int MAX_BLOCKS = 1 << 28;

    public static final Setting<Long> FLASH = Setting.size(
                    "flash", "Raw NAND, spare included; or a share of the trace's unique bytes, such as 10%.")
            .byDefault("1GiB");
    public static final Setting<Kind> SSD =
            Setting.choice("ssd", "The kind of SSD.", Kind.class).whenAbsent("open-channel for slab and log, else ftl");
    public static final Setting<Integer> CHANNELS =
            Setting.count("channels", "Channels.", 1, 256).whenAbsent("4, or 8 from 16GiB of flash");
    public static final Setting<Integer> LUNS =
            Setting.count("luns", "LUNs on each channel.", 1, 256).whenAbsent("2, or 8 from 16GiB of flash");
    public static final Setting<Long> BLOCK_SIZE = Setting.size("block-size", "The size of an erase block.")
            .requiring("a size from 512B to 512MiB", size -> size >= 512 && size <= MAX_BLOCK_BYTES)
            .whenAbsent("the largest power of two up to flash / 1024, within 128KiB to 8MiB");
    public static final Setting<Long> PAGE_SIZE = Setting.size("page-size", "The unit of reading and programming.")
            .requiring(
                    "a power of two from 512B to 1MiB",
                    size -> size >= 512 && size <= 1 << 20 && Long.bitCount(size) == 1)
            .byDefault("4KiB");
    public static final Setting<NandType> NAND = Setting.choice(
                    "nand", "The timing and endurance of the flash.", NandType.class)
            .byDefault("fast");
    public static final Setting<Integer> QUEUE_DEPTH = Setting.count(
                    "queue-depth",
                    "How many host reads the SSD takes at once, and how many writes other than flushes of slabs.",
                    1,
                    65_536)
            .byDefault("256");
    public static final Setting<Integer> PE_CYCLES = Setting.count(
                    "pe-cycles", "Erases after which a block wears out.", 1, Integer.MAX_VALUE)
            .whenAbsent("the rating of --nand");
    public static final Setting<Double> PE_SPREAD = Setting.share(
                    "pe-spread", "Blocks wear out at random up to this share of --pe-cycles early.")
            .byDefault("0%");
    public static final Setting<Double> BAD_BLOCKS = Setting.share(
                    "bad-blocks", "The share of blocks that are bad from the factory.")
            .requiring("a share of at most 50%", share -> share <= 0.5)
            .byDefault("0%");
    public static final Setting<Integer> WEAR_GAP = Setting.count(
                    "wear-gap",
                    "Static wear levelling moves data out of a block that is this many erases behind; 0 for never.",
                    0,
                    Integer.MAX_VALUE)
            .byDefault("100");
    public static final Setting<Double> FTL_SPARE = Setting.share(
                    "ftl-spare", "The share of raw flash that the conventional SSD keeps from the host.")
            .requiring("a share under 100%", share -> share < 1)
            .byDefault("10%");
    public static final Setting<FtlGc> FTL_GC = Setting.choice(
                    "ftl-gc", "How the conventional SSD picks the block to collect.", FtlGc.class)
            .byDefault("greedy");
    public static final Setting<Integer> FTL_CHOICES = Setting.count(
                    "ftl-choices", "How many random blocks d-choices compares.", 1, 1024)
            .byDefault("4");
    public static final Setting<Boolean> TRIM = Setting.toggle(
                    "trim", "Whether the cache tells the conventional SSD what it has discarded.")
            .byDefault("off");
    public static final Setting<Integer> ZONE_LUNS = Setting.count(
                    "zone-luns", "How many LUNs a zone is striped over, with one erase block on each.", 1, 65_536)
            .byDefault("1");
    public static final Setting<Double> ZONE_CAPACITY = Setting.share(
                    "zone-capacity", "The share of each zone that can be written. The rest of its NAND goes unused.")
            .requiring("a share over 0%", share -> share > 0)
            .byDefault("100%");
    public static final Setting<Integer> MAX_OPEN_ZONES = Setting.count(
                    "max-open-zones", "How many zones may be open at once; 0 for any number.", 0, Integer.MAX_VALUE)
            .byDefault("0");
    public static final Setting<Integer> MAX_ACTIVE_ZONES = Setting.count(
                    "max-active-zones",
                    "How many zones may be open or closed, and so partly written, at once; 0 for any number.",
                    0,
                    Integer.MAX_VALUE)
            .whenAbsent("--max-open-zones");

    public static final Setting<DeviceKind> DEVICE = Setting.choice(
                    "device", "Where the bytes go. sim keeps none; all four give the same counts.", DeviceKind.class)
            .byDefault("sim");
    public static final Setting<Path> DEVICE_PATH = Setting.<Path>of(
                    "device-path",
                    "The file or block device for file, or the folder for rocksdb. Created if missing.",
                    "PATH",
                    Path::of,
                    Path::toString)
            .requiring("a path", path -> !path.toString().isEmpty())
            .single()
            .whenAbsent("a temporary one");

    public static final Setting<Boolean> FORCE = Setting.toggle(
                    "force", "Overwrites a --device-path that holds something else. A mounted device is still refused.")
            .byDefault("off");

    public static final List<Setting<?>> OF_SSD = List.of(
            FLASH,
            SSD,
            CHANNELS,
            LUNS,
            BLOCK_SIZE,
            PAGE_SIZE,
            NAND,
            QUEUE_DEPTH,
            PE_CYCLES,
            PE_SPREAD,
            BAD_BLOCKS,
            WEAR_GAP,
            FTL_SPARE,
            FTL_GC,
            FTL_CHOICES,
            TRIM,
            ZONE_LUNS,
            ZONE_CAPACITY,
            MAX_OPEN_ZONES,
            MAX_ACTIVE_ZONES);
    public static final List<Setting<?>> OF_DEVICE = List.of(DEVICE, DEVICE_PATH, FORCE);

    private SsdSettings() {}

    /**
     * The SSD's shape: as many whole blocks on each LUN as fit into {@code --flash}.
     *
     * @param leastBlocks the fewest blocks with which the cache works
     */
    public static Geometry geometry(RunSettings settings, int leastBlocks) {
        long flash = settings.get(FLASH);
        boolean large = flash >= 16L << 30;
        int channels = settings.get(CHANNELS, large ? 8 : 4);
        int luns = settings.get(LUNS, large ? 8 : 2);
        long page = settings.get(PAGE_SIZE);
        long usual = Math.min(8 << 20, Math.max(128 << 10, Long.highestOneBit(flash / 1024)));
        long block = settings.get(BLOCK_SIZE, Math.max(page, usual));
        if (block % page != 0) {
            throw new SettingException("--block-size " + Values.size(block) + " is not a whole number of pages of "
                    + Values.size(page) + "; the next that is, is " + Values.size((block / page + 1) * page));
        }
        long row = block * channels * luns;
        double good = 1 - settings.get(BAD_BLOCKS);
        long leastRows = (long) Math.ceil(leastBlocks / good / (channels * luns));
        if (flash / row < leastRows) {
            throw new SettingException("--flash " + Values.size(flash) + " is too small for " + channels
                    + " channels of " + luns + " LUNs with blocks of " + Values.size(block)
                    + "; the smallest that works is --flash " + Values.size(leastRows * row)
                    + ", or lower --block-size, --channels or --luns");
        }
        if (flash / block > MAX_BLOCKS) {
            throw new SettingException("--flash " + Values.size(flash) + " makes more than " + MAX_BLOCKS
                    + " blocks; use --block-size " + Values.size(Long.highestOneBit(flash / MAX_BLOCKS) * 2)
                    + " or more");
        }
        return new Geometry(channels, luns, (int) (flash / row), (int) block, (int) page);
    }

    public static Wear wear(RunSettings settings, Geometry geometry) {
        int cycles = settings.get(PE_CYCLES, settings.get(NAND).ratedCycles());
        double spread = settings.get(PE_SPREAD);
        int bad = (int) Values.shareOf(geometry.blocks(), settings.get(BAD_BLOCKS));
        return new Wear(geometry.blocks(), cycles, spread, bad, spread > 0 || bad > 0 ? settings.seed() : 0);
    }

    public static DeviceSpec device(RunSettings settings) {
        DeviceKind kind = settings.get(DEVICE);
        return new DeviceSpec(kind, kind.takesPath() ? settings.find(DEVICE_PATH) : null, settings.get(FORCE));
    }
}
