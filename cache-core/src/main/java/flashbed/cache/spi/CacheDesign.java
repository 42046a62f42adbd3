package flashbed.cache.spi;

import flashbed.settings.Extension;

/** A kind of cache, chosen with {@code --cache}. */
public interface CacheDesign extends Extension {
    /**
     * An empty cache. It is also called once to check the settings, so it reads all that it needs now, and takes memory
     * only as objects arrive.
     *
     * @throws flashbed.settings.SettingException if the settings cannot work
     */
    Cache build(CacheContext context);
}
