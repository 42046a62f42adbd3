package flashbed.cache.internal.dram;

import flashbed.cache.policy.EvictionPolicy;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.settings.Setting;
import java.util.List;

/** An eviction policy as a cache in DRAM alone, under the same name. */
abstract class DramDesign implements CacheDesign {
    private final EvictionPolicy policy;

    DramDesign(EvictionPolicy policy) {
        this.policy = policy;
    }

    @Override
    public String name() {
        return policy.name();
    }

    @Override
    public String summary() {
        return "DRAM only. " + policy.summary();
    }

    @Override
    public List<Setting<?>> settings() {
        return policy.settings();
    }

    @Override
    public Cache build(CacheContext context) {
        return new DramCache(policy, context);
    }
}
