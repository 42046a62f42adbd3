package flashbed.cache.internal.sets;

import flashbed.cache.internal.setparts.SetSettings;
import flashbed.cache.parts.Pages;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.Settings;
import flashbed.settings.internal.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** {@code --cache kangaroo}, with the paper's defaults. */
public final class KangarooDesign implements CacheDesign {

    enum Ties {
        RESIDENT,
        NEWCOMER
    }

    private static final Setting<Integer> THRESHOLD = Setting.count(
                    "threshold", "How many objects of a set must be waiting in KLog for it to be rewritten.", 1, 1000)
            .byDefault("2");
    private static final Setting<Boolean> READMISSION = Setting.toggle(
                    "readmission", "Whether an object that was hit in KLog is appended again instead of dropped.")
            .byDefault("on");

    private static final Setting<Ties> TIES = Setting.choice(
                    "rrip-ties",
                    "Who stays in a full set among objects of equal RRIP value: resident as in Kangaroo's paper, newcomer as in its code.",
                    Ties.class)
            .byDefault("resident");
    private static final Setting<Integer> HIT_BITS = Setting.count(
                    "hit-bits", "How many positions of each set have a hit bit in DRAM.", 0, Long.SIZE)
            .byDefault("40");
    private static final Setting<Integer> PARTITIONS = Setting.count(
                    "log-partitions", "How many logs KLog is split into.", 1, 4096)
            .whenAbsent("as many as leave each 32 segments, up to 64");
    private static final Setting<Long> SEGMENT_SIZE = Setting.size("segment-size", "How much KLog writes at a time.")
            .requiring("a size from 512B to 64MiB", size -> size >= 512 && size <= 64 << 20)
            .whenAbsent("the largest power of two up to flash / 8192, within one set to 256KiB");

    private static final int SEGMENTS_PER_PARTITION = 32;

    @Override
    public String name() {
        return "kangaroo";
    }

    @Override
    public String summary() {
        return "Kangaroo: a small log gathers objects, so that several enter a set in one write.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(
                SetSettings.LOG_SHARE,
                THRESHOLD,
                READMISSION,
                SetSettings.RRIP_BITS,
                TIES,
                HIT_BITS,
                PARTITIONS,
                SEGMENT_SIZE);
    }

    @Override
    public Cache build(CacheContext context) {
        var defaults = new HashMap<>(Map.of("admission", "random"));
        if (context.dramBudget() == Long.MAX_VALUE) {
            defaults.put("dram", String.valueOf(context.flash().rawBytes() / 128));
        }
        Settings settings = context.useDefaults(defaults);
        var builder = new SetBuilder(context);
        int usable = builder.ssd.pages();
        int rripBits = settings.get(SetSettings.RRIP_BITS);
        int hitBits = rripBits == 0 ? 0 : settings.get(HIT_BITS);
        boolean newcomersWin = rripBits > 0 && settings.get(TIES) == Ties.NEWCOMER;
        double logShare = settings.get(SetSettings.LOG_SHARE);
        if (logShare == 0) {
            return new SmallObjectCache(builder.sets(usable, rripBits, newcomersWin, hitBits), builder.io);
        }
        KLog.Config log = layOutLog(context, builder, logShare);
        SetStore sets = builder.sets(log.firstPage(), rripBits, newcomersWin, hitBits);
        return new Kangaroo(
                new KLog(log, sets, builder.io, context.scheduler(), builder.residents),
                sets,
                builder.io,
                context.scheduler(),
                new LogFlush.Rules(settings.get(THRESHOLD), settings.get(READMISSION)));
    }

    /** The log takes whole segments from the end of the SSD. */
    private static KLog.Config layOutLog(CacheContext context, SetBuilder builder, double share) {
        Settings settings = context.settings();
        int pageBytes = builder.ssd.pageBytes();
        long setBytes = (long) builder.pagesPerSet * pageBytes;

        long usual = Math.max(
                setBytes, Math.min(256 << 10, Long.highestOneBit(context.flash().rawBytes() / 8192)));
        int pagesPerSegment = Pages.of(settings, SEGMENT_SIZE, usual, pageBytes);
        if (pagesPerSegment < builder.pagesPerSet) {
            throw new SettingException("--segment-size must hold any object that a set can; the smallest that works is "
                    + Values.size(setBytes));
        }
        int usable = builder.ssd.pages();

        long usualSegments = (long) (usable * share / pagesPerSegment);
        int partitions =
                settings.get(PARTITIONS, (int) Math.max(1, Math.min(64, usualSegments / SEGMENTS_PER_PARTITION)));
        int segments = (int) Math.round(usable * share / pagesPerSegment / partitions);
        if (segments < 2) {
            throw new SettingException("--log-share " + Values.percent(share) + " gives each of " + partitions
                    + " partitions fewer than 2 segments; the smallest log that works is "
                    + Values.size(2L * partitions * pagesPerSegment * pageBytes)
                    + ", or lower --log-partitions or --segment-size");
        }
        return new KLog.Config(usable - partitions * segments * pagesPerSegment, partitions, segments, pagesPerSegment);
    }
}
