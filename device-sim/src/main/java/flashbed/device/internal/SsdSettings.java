package flashbed.device.internal;

import flashbed.device.Geometry;
import flashbed.device.Scheduler;
import flashbed.device.SsdKind;
import flashbed.device.internal.ftl.FtlLayout;
import flashbed.device.internal.nand.NandType;
import flashbed.device.internal.nand.Timing;
import flashbed.device.internal.nand.Wear;
import flashbed.device.internal.store.DeviceKind;
import flashbed.device.internal.store.DeviceSpec;
import flashbed.device.internal.victims.DChoicesFtlGc;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import flashbed.settings.internal.Extensions;
import flashbed.settings.internal.RunSettings;
import flashbed.settings.internal.Values;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The settings of the SSD and of the device under it, and what they come to. */
public final class SsdSettings {
    public enum FtlUnit {
        BLOCK,
        SUPERBLOCK
    }

    public enum FtlStreams {
        SHARED,
        GC,
        SEPBIT
    }

    /** Whether collection may mix the pages of different handles. */
    public enum FdpIsolation {
        INITIAL,
        PERSISTENT
    }

    static final double USUAL_SPARE = 0.1;

    private static final long MAX_BLOCK_BYTES = 512L << 20;

    public static final Setting<Long> FLASH = Setting.size(
                    "flash", "Raw NAND, spare included; or a share of the trace's unique bytes, such as 10%.")
            .byDefault("1GiB");
    public static final Setting<SsdKind> SSD = Setting.choice("ssd", "The kind of SSD.", SsdKind.class)
            .whenAbsent("the cache's own: open-channel for slab and log");
    public static final Setting<Integer> CHANNELS =
            Setting.count("channels", "Channels.", 1, 256).whenAbsent("4, or 8 from 16GiB of flash");
    public static final Setting<Integer> LUNS =
            Setting.count("luns", "LUNs on each channel.", 1, 256).whenAbsent("2, or 8 from 16GiB of flash");
    public static final Setting<Long> BLOCK_SIZE = Setting.size("block-size", "The size of an erase block.")
            .requiring("a size from 512B to 512MiB", size -> size >= 512 && size <= MAX_BLOCK_BYTES)
            .whenAbsent(
                    "the largest power of two up to flash / 1024, within 128KiB to 8MiB; less if that makes too few blocks");
    public static final Setting<Long> PAGE_SIZE = Setting.size("page-size", "The unit of reading and programming.")
            .requiring(
                    "a power of two from 512B to 1MiB",
                    size -> size >= 512 && size <= 1 << 20 && Long.bitCount(size) == 1)
            .byDefault("4KiB");
    public static final Setting<NandType> NAND = Setting.choice(
                    "nand", "The timing and endurance of the flash.", NandType.class)
            .byDefault("fast");
    public static final Setting<Long> NAND_READ =
            nandTime("nand-read", "The time to read one page into its LUN's register.");
    public static final Setting<Long> NAND_PROGRAM = nandTime("nand-program", "The time to program one page.");
    public static final Setting<Long> NAND_ERASE = nandTime("nand-erase", "The time to erase one block.");
    public static final Setting<Long> NAND_TRANSFER =
            nandTime("nand-transfer", "The time for which one page occupies its channel.");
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
    public static final Setting<String> FTL_GC = Extensions.selector(
                    "ftl-gc", "How the FTL picks the block or superblock to collect.")
            .byDefault("greedy");
    public static final Setting<FtlUnit> FTL_UNIT = Setting.choice(
                    "ftl-unit",
                    "What the FTL fills and collects: a block, or a superblock of one block from every LUN.",
                    FtlUnit.class)
            .whenAbsent("block; superblock for fdp");
    public static final Setting<FtlStreams> FTL_STREAMS = Setting.choice(
                    "ftl-streams",
                    "Whether the conventional SSD mixes its copies with the host's pages, keeps them apart, or sorts both by expected life.",
                    FtlStreams.class)
            .byDefault("shared");
    public static final Setting<Integer> FTL_RESERVE = Setting.count(
                    "ftl-reserve",
                    "The free units at which the FTL starts to collect: superblocks, or blocks on each LUN.",
                    1,
                    1 << 20)
            .byDefault(String.valueOf(FtlLayout.USUAL_RESERVE));
    public static final Setting<Boolean> PRECONDITION = Setting.toggle(
                    "precondition",
                    "Starts an SSD with an FTL as a used one: every page written, and its GC in the steady state. None of that is counted.")
            .byDefault("off");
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
    public static final Setting<Integer> FDP_HANDLES = Setting.count(
                    "fdp-handles", "How many placement handles the FDP drive has.", 1, 128)
            .byDefault("8");
    public static final Setting<FdpIsolation> FDP_ISOLATION = Setting.choice(
                    "fdp-isolation",
                    "Whether the FDP drive's GC may mix the pages of different handles (initial) or not (persistent).",
                    FdpIsolation.class)
            .byDefault("initial");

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

    // A scaled-down replay sets these two, to give its smaller drive less bandwidth. They are no flags.
    public static final Setting<Double> PAGE_SLOWDOWN =
            Setting.number("page-slowdown", "Multiplies the times to read, program and transfer.", 0, 1e9);
    public static final Setting<Double> ERASE_SLOWDOWN =
            Setting.number("erase-slowdown", "Multiplies the time to erase.", 0, 1e9);

    public static final List<Setting<?>> OF_SSD = List.of(
            FLASH,
            SSD,
            CHANNELS,
            LUNS,
            BLOCK_SIZE,
            PAGE_SIZE,
            NAND,
            NAND_READ,
            NAND_PROGRAM,
            NAND_ERASE,
            NAND_TRANSFER,
            QUEUE_DEPTH,
            PE_CYCLES,
            PE_SPREAD,
            BAD_BLOCKS,
            WEAR_GAP,
            FTL_SPARE,
            FTL_GC,
            DChoicesFtlGc.CHOICES,
            FTL_UNIT,
            FTL_STREAMS,
            FTL_RESERVE,
            PRECONDITION,
            TRIM,
            ZONE_LUNS,
            ZONE_CAPACITY,
            MAX_OPEN_ZONES,
            MAX_ACTIVE_ZONES,
            FDP_HANDLES,
            FDP_ISOLATION);
    /** These model time or a drive's past, which a live cache does not. */
    public static final Set<Setting<?>> ONLY_IN_REPLAYS =
            Set.of(NAND, NAND_READ, NAND_PROGRAM, NAND_ERASE, NAND_TRANSFER, PRECONDITION);

    public static final List<Setting<?>> OF_DEVICE = List.of(DEVICE, DEVICE_PATH, FORCE);

    private SsdSettings() {}

    /** The times of {@code --nand}, but for those that the user gave. */
    public static Timing timing(RunSettings settings, Geometry geometry) {
        Timing preset = settings.get(NAND).timing(geometry.pageBytes());
        Long read = settings.find(NAND_READ);
        Long program = settings.find(NAND_PROGRAM);
        return new Timing(
                        read == null ? preset.read() : new Timing.Cost(1, read),
                        program == null ? preset.program() : new Timing.Cost(1, program),
                        Objects.requireNonNullElse(settings.find(NAND_ERASE), preset.eraseNs()),
                        Objects.requireNonNullElse(settings.find(NAND_TRANSFER), preset.transferNs()))
                .slowedBy(
                        Objects.requireNonNullElse(settings.peek(PAGE_SLOWDOWN), 1.0),
                        Objects.requireNonNullElse(settings.peek(ERASE_SLOWDOWN), 1.0));
    }

    /** The settings that decide where a zoned SSD or an FTL keeps pages, where they are not as on a plain drive. */
    public static String layout(RunSettings settings) {
        return Stream.of(FTL_UNIT, FTL_STREAMS, FDP_HANDLES, FDP_ISOLATION, ZONE_LUNS, ZONE_CAPACITY)
                .map(Setting::name)
                .filter(name -> settings.used().containsKey(name))
                .map(name -> " --" + name + " " + settings.used().get(name))
                .filter(flag -> !flag.equals(" --ftl-unit block") && !flag.equals(" --ftl-streams shared"))
                .collect(Collectors.joining());
    }

    private static Setting<Long> nandTime(String name, String help) {
        return Setting.time(name, help)
                .requiring("a time of at most 10s, such as 75us", nanos -> nanos <= 10 * Scheduler.NANOS_PER_SECOND)
                .whenAbsent("that of --nand");
    }

    public static Wear wear(Settings settings, Geometry geometry) {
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
