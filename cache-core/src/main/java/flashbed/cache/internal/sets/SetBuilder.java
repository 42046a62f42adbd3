package flashbed.cache.internal.sets;

import flashbed.cache.internal.rig.CacheSettings;
import flashbed.cache.internal.rig.Rig;
import flashbed.device.internal.ftl.ConventionalSsd;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import flashbed.settings.internal.Values;
import java.util.List;

/** What the designs with sets share: their settings, and sets on the first pages of a conventional SSD. */
final class SetBuilder {
    static final Setting<Long> SET_SIZE = Setting.size("set-size", "The size of a set, or bucket, in whole pages.")
            .requiring("a size from 512B to 1MiB", size -> size >= 512 && size <= 1 << 20)
            .whenAbsent("4KiB, or one page if that is more");
    static final Setting<Integer> BLOOM_BYTES = Setting.count(
                    "bloom-bytes", "The bytes of each set's Bloom filter; 0 for none.", 0, 4096)
            .byDefault("8");
    static final List<Setting<?>> SETTINGS = List.of(SET_SIZE, BLOOM_BYTES);

    final ConventionalSsd ssd;
    final PageIo io;
    final Residents residents;
    final int pagesPerSet;
    private final Rig rig;

    SetBuilder(Rig rig) {
        this.rig = rig;
        this.ssd = rig.ssd().conventional("rewrites its sets in place");
        this.io = new PageIo(ssd, rig.ssd().readQueue());
        this.residents = new Residents(rig.scheduler());
        this.pagesPerSet =
                CacheSettings.wholePages(rig.settings(), SET_SIZE, Math.max(4096, ssd.pageBytes()), ssd.pageBytes());
    }

    /** As many sets as fit the first {@code pages}. */
    SetStore sets(int pages, int rripBits, int hitBits) {
        RunSettings settings = rig.settings();
        int setBytes = pagesPerSet * ssd.pageBytes();
        if (pages < pagesPerSet) {
            throw new SettingException("no set of " + Values.size(setBytes)
                    + " fits the sets' share of the flash; raise --flash or that share");
        }
        int itemHeader = rig.itemHeader(settings);
        if (itemHeader >= setBytes - SetCodec.HEADER_BYTES) {
            throw new SettingException(
                    "--item-header " + itemHeader + " leaves no room in a set; lower it or raise --set-size");
        }
        int bloomBytes = settings.get(BLOOM_BYTES);
        if ((long) (pages / pagesPerSet) * ((bloomBytes + 7) / 8) > 1 << 30) {
            throw new SettingException(
                    "--bloom-bytes " + bloomBytes + " makes over 8GiB of filters; lower it or raise --set-size");
        }
        var replacement = new Replacement(rripBits, setBytes - SetCodec.HEADER_BYTES, itemHeader);
        return new SetStore(
                rig,
                io,
                residents,
                new SetStore.Config(pages / pagesPerSet, pagesPerSet, bloomBytes, hitBits, replacement));
    }

    SmallObjectCache smallObjectCache(int pages) {
        return new SmallObjectCache(sets(pages, 0, 0), io);
    }
}
