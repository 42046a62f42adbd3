package flashbed.cache.internal.slab;

import flashbed.cache.parts.Buffers;
import flashbed.cache.parts.ItemCodec;
import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.OpsPolicy;
import flashbed.cache.policy.PlacementPolicy;
import flashbed.cache.spi.FlashCache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.cache.spi.Restartable;
import flashbed.device.Scheduler;
import flashbed.device.Segments;
import flashbed.settings.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The slab cache as requests see it. Items collect in memory slabs by size class, a full slab is flushed to one block,
 * and the index points straight at an item's slot (Shen et al., "DIDACache", FAST 2017).
 */
final class SlabCache implements FlashCache, Restartable {
    /** DRAM charged for each slab's descriptor: its class, block, counts, age and places in the heaps. */
    private static final int DESCRIPTOR_BYTES = 32;

    /** @param ops null for a cache that keeps no reserve */
    record Policies(GcPolicy gc, @Nullable OpsPolicy ops, PlacementPolicy placement) {}

    private final SlabState state;
    private final SlabLayout layout;
    private final SlabIndex index;
    private final Reserve reserve;
    private final Reclaimer reclaimer;
    private final MemorySlabs memory;
    private final Placement placement;
    private final Victims victims;

    private final Buffers readBuffers;
    private final ItemCodec codec = new ItemCodec();
    private final int pageShift;
    /** The DRAM bits that count an item's hits; 0 if nothing needs them. */
    private final int hitBits;

    private long hits;
    private long flashReads;

    SlabCache(Scheduler scheduler, Settings settings, SlabConfig config, Segments store, Policies policies) {
        this.state = new SlabState(config, scheduler, store, this::wake);
        this.layout = config.layout();
        this.index = state.index;
        this.reserve = new Reserve(state);
        this.placement = new Placement(state, reserve, policies.placement().open(settings, reserve));
        reserve.setStreams(placement.streams());
        OpsPolicy ops = policies.ops();
        if (ops != null) {
            reserve.startTuning(slabs -> ops.open(settings, slabs));
        }
        this.memory = new MemorySlabs(state, reserve, placement.streams());
        this.victims = new Victims(state, reserve, memory, placement, this::resume);
        this.reclaimer =
                new Reclaimer(state, reserve, memory, victims, policies.gc().open(settings, reserve));

        this.readBuffers = new Buffers(store.keepsBytes());
        this.pageShift = Integer.numberOfTrailingZeros(store.pageBytes());
        this.hitBits = state.table.hitBits();
    }

    private void resume(CopyJob job) {
        reclaimer.resume(job);
    }

    private void wake() {
        reclaimer.run();
    }

    @Override
    public boolean get(Item item) {
        boolean hit = find(item);
        hits += hit ? 1 : 0;
        return hit;
    }

    private boolean find(Item item) {
        long entry = index.findRequested(item.id());
        if (entry == SlabIndex.ABSENT) {
            return false;
        }
        Slab slab = index.slabOf(entry);
        int slot = slab.slotAt(SlabIndex.addressOf(entry));
        if (removeIfExpired(slab, slot)) {
            return false;
        }
        boolean readsFlash = slab.onFlash && slab.bytes == null;
        if (readsFlash && state.store.awaitReadRoom()) {
            return find(item);
        }
        // Another key with the same digest shows only in the stored item, so it costs the read all the same.
        boolean matches = index.matches(slab, slot, item.id());
        if (matches) {
            item.object(slab.sizeAt(SlabIndex.addressOf(entry)), slab.expirySecond(slot));
            countHit(slab, slot);
        }
        if (readsFlash) {
            return readFlash(slab, slot, item, matches);
        }
        return matches
                && (slab.bytes == null || codec.read(slab.bytes, slab.offset(slot), item) || damaged(slab, slot));
    }

    private boolean removeIfExpired(Slab slab, int slot) {
        if (slab.expires && slab.expirySecond(slot) <= state.scheduler.nowSecond()) {
            index.remove(slab, slot);
            return true;
        }
        return false;
    }

    private void countHit(Slab slab, int slot) {
        if (hitBits > 0 && slab.countHit(slot) && slab.onFlash) {
            state.rankings.contentsChanged(slab);
        }
        if (slab.onFlash) {
            slab.lastUse = ++state.uses;
        }
    }

    private boolean readFlash(Slab slab, int slot, Item item, boolean matches) {
        int offset = slab.offset(slot);
        int page = offset >>> pageShift;
        int pages = ((offset + slab.span(slot) - 1) >>> pageShift) - page + 1;
        int life = slab.life;
        ByteBuffer buffer = readBuffers.take(pages << pageShift);
        long endNs = state.store.read(slab.place, page, pages, buffer);
        flashReads++;

        item.waitUntil(endNs);
        if (buffer == null) {
            return matches;
        }
        boolean sound = !matches || (endNs >= 0 && codec.read(buffer, offset - (page << pageShift), item));
        readBuffers.give(buffer);
        if (slab.life != life) {
            // On real threads GC took the slab during the read; the item may have moved.
            return find(item);
        }
        return sound ? matches : damaged(slab, slot);
    }

    /** Turns a damaged item into a counted miss. */
    private boolean damaged(Slab slab, int slot) {
        state.damagedReads++;
        if (slab.isLive(slot)) {
            index.remove(slab, slot);
        }
        return false;
    }

    @Override
    public boolean holds(long id) {
        long entry = index.find(id);
        if (entry == SlabIndex.ABSENT) {
            return false;
        }
        Slab slab = index.slabOf(entry);
        int slot = slab.slotAt(SlabIndex.addressOf(entry));
        return slab.expirySecond(slot) > state.scheduler.nowSecond() && index.matches(slab, slot, id);
    }

    @Override
    public boolean put(Item item, boolean fresh) {
        int size = item.size();
        if (!fits(size)) {
            delete(item);
            return false;
        }
        int lane = memory.laneOf(layout.classOf(size), placement.streamOf(item));
        Slab slab = memory.openWithRoom(lane, size);
        if (slab == null || index.size() >= state.config.indexEntries()) {
            slab = makeRoom(item, lane);
        }
        int slot = slab.append(item.id(), size, item.expirySecond());
        slab.freshBytes += fresh ? size : 0;
        slab.copiedBytes += fresh ? 0 : size;
        slab.lastUse = ++state.uses;
        state.puts++;
        if (slab.bytes != null) {
            codec.write(item, slab.bytes, slab.offset(slot));
        }
        placement.written(item, slab, slot);
        index.link(slab, slot, item.id(), size);
        if (!slab.hasRoomFor(0)) {
            memory.seal(slab);
            wake();
        }
        return true;
    }

    private Slab makeRoom(Item item, int lane) {
        while (true) {
            while (index.size() >= state.config.indexEntries() && index.find(item.id()) == SlabIndex.ABSENT) {
                reclaimer.shrinkIndex();
            }
            Slab slab = memory.forWriter(lane, item.size());
            if (slab != null) {
                // A log's last slab has only now been found full.
                if (memory.hasSealed()) {
                    wake();
                }
                return slab;
            }
            memory.awaitRelease();
        }
    }

    @Override
    public void delete(Item item) {
        index.remove(item.id());
    }

    @Override
    public void prefetch(long[] ids, int from, int to) {
        index.prefetch(ids, from, to);
    }

    @Override
    public boolean fits(int size) {
        return size <= layout.maxItemSize;
    }

    @Override
    public int writeUnitBytes() {
        return layout.slabBytes;
    }

    @Override
    public void report(Readings readings) {
        reserve.report(readings);
        memory.report(readings);
        reclaimer.report(readings);
        placement.report(readings);
        state.liveOnFlash.report(readings);
        Readings.Blocks blocks = readings.blocks();
        for (int id = 0; blocks != null && id < state.table.size(); id++) {
            Slab slab = state.table.get(id);
            if (slab.onFlash) {
                blocks.holds(slab.place, slab.stream, slab.liveShare());
            }
        }
        if (layout.slotBytes(0) == SlabLayout.PACKED) {
            readings.add(Metric.LOG_HITS, hits);
            readings.add(Metric.LOG_WRITE_BYTES, memory.flushedBytes());
        }
        readings.add(Metric.FLASH_READS, flashReads);
        readings.add(Metric.DAMAGED_READS, state.damagedReads);
        readings.add(Metric.OBJECTS, index.size() - (readings.isThorough() ? memory.expiredItems() : 0));
        readings.add(Metric.DRAM_BYTES, dramBytes());
    }

    @Override
    public boolean shedDram() {
        boolean hasObjects = index.size() > 0;
        if (hasObjects) {
            reclaimer.shrinkIndex();
        }
        return hasObjects;
    }

    @Override
    public boolean answersAtOnce(long id) {
        long entry = index.find(id);
        return entry == SlabIndex.ABSENT || !index.slabOf(entry).onFlash || index.slabOf(entry).bytes != null;
    }

    @Override
    public boolean storesAtOnce(int size) {
        if (size < 0 || !fits(size)) {
            return true;
        }
        // The item's stream is not known yet.
        for (int stream = 0; stream < placement.streams(); stream++) {
            if (!memory.hasRoom(memory.laneOf(layout.classOf(size), stream), size)) {
                return false;
            }
        }
        return index.size() < state.config.indexEntries();
    }

    @Override
    public void drain() {
        reclaimer.drain();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        SavedSlabs.save(state, reserve, out);
    }

    @Override
    public void load(DataInput in) throws IOException {
        SavedSlabs.load(state, reserve, placement, in);
    }

    @Override
    public long dramBytes() {
        int memorySlabs = memory.chargedSlabs();
        return index.size() * state.config.indexEntryBytes()
                + index.expiringItems() * Integer.BYTES
                + (index.size() * hitBits + 7) / 8
                + placement.dramBytes()
                + (long) memorySlabs * layout.slabBytes
                + victims.peakBuffers() * state.config.gcBufferBytes()
                + ((long) memorySlabs + reserve.blocks()) * DESCRIPTOR_BYTES;
    }

    /** For tests of the cache's own accounting. */
    SlabState state() {
        return state;
    }
}
