package flashbed.cache.internal.sets;

import flashbed.cache.internal.setparts.Replacement;
import flashbed.cache.internal.setparts.SetCodec;
import flashbed.cache.internal.setparts.SetSettings;
import flashbed.cache.parts.Pages;
import flashbed.cache.parts.Residents;
import flashbed.cache.spi.CacheContext;
import flashbed.device.LogicalPages;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Values;
import java.util.List;

/** What the designs with sets share: their settings, and sets on the first pages of a conventional SSD. */
final class SetBuilder {

    static final List<Setting<?>> SETTINGS = List.of(SetSettings.SET_SIZE, SetSettings.BLOOM_BYTES);

    final LogicalPages ssd;
    final PageIo io;
    final Residents residents;
    final int pagesPerSet;
    private final CacheContext context;

    SetBuilder(CacheContext context) {
        this.context = context;
        this.ssd = context.flash().pages();
        this.io = new PageIo(ssd);
        this.residents = new Residents(context.scheduler());
        this.pagesPerSet =
                Pages.of(context.settings(), SetSettings.SET_SIZE, Math.max(4096, ssd.pageBytes()), ssd.pageBytes());
    }

    /** As many sets as fit the first {@code pages}. */
    SetStore sets(int pages, int rripBits, boolean newcomersWin, int hitBits) {

        int setBytes = pagesPerSet * ssd.pageBytes();
        if (pages < pagesPerSet) {
            throw new SettingException("no set of " + Values.size(setBytes)
                    + " fits the sets' share of the flash; raise --flash or that share");
        }
        int itemHeader = context.flash().itemHeader();
        if (itemHeader >= setBytes - SetCodec.HEADER_BYTES) {
            throw new SettingException(
                    "--item-header " + itemHeader + " leaves no room in a set; lower it or raise --set-size");
        }
        int bloomBytes = context.settings().get(SetSettings.BLOOM_BYTES);
        if ((long) (pages / pagesPerSet) * ((bloomBytes + 7) / 8) > 1 << 30) {
            throw new SettingException(
                    "--bloom-bytes " + bloomBytes + " makes over 8GiB of filters; lower it or raise --set-size");
        }
        var replacement = new Replacement(rripBits, setBytes - SetCodec.HEADER_BYTES, itemHeader, newcomersWin);
        return new SetStore(
                context,
                io,
                residents,
                new SetStore.Config(pages / pagesPerSet, pagesPerSet, bloomBytes, hitBits, replacement));
    }

    SmallObjectCache smallObjectCache(int pages) {
        return new SmallObjectCache(sets(pages, 0, false, 0), io);
    }
}
