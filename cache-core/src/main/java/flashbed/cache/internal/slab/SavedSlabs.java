package flashbed.cache.internal.slab;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The slabs on flash and the headers of their items, as a clean stop saves them. The index is rebuilt from those. */
final class SavedSlabs {
    private static final int END = -1;

    private SavedSlabs() {}

    static void save(SlabState state, Reserve reserve, DataOutput out) throws IOException {
        out.writeLong(reserve.written());
        for (int id = 0; id < state.table.size(); id++) {
            Slab slab = state.table.get(id);
            if (slab.state != Slab.State.FULL) {
                continue;
            }
            out.writeInt(slab.place);
            out.writeInt(slab.sizeClass);
            out.writeLong(slab.sequence);
            out.writeLong(slab.lastUse);
            out.writeInt(slab.used);
            for (int slot = 0; slot < slab.used; slot++) {
                // Of a dead item, only what the slab itself has kept is of any use.
                boolean live = slab.isLive(slot);
                out.writeLong(live || slab.keepsIds ? state.index.id(slab, slot) : 0);
                out.writeInt(live ? state.index.size(slab, slot) : slab.sizeAt(slab.address(slot, 0)));
                out.writeInt(slab.expirySecond(slot));
                out.writeByte(live ? slab.hits(slot) : END);
            }
        }
        out.writeInt(END);
    }

    static void load(SlabState state, Reserve reserve, Placement placement, DataInput in) throws IOException {
        reserve.resumeAt(in.readLong());
        for (int place = in.readInt(); place != END; place = in.readInt()) {
            Slab slab = state.table.open(in.readInt());
            slab.place = place;
            slab.openedNs = state.scheduler.traceNs();
            slab.writtenNs = slab.openedNs;
            slab.sequence = in.readLong();
            slab.lastUse = in.readLong();
            state.uses = Math.max(state.uses, slab.lastUse);
            for (int left = in.readInt(); left > 0; left--) {
                long id = in.readLong();
                int size = in.readInt();
                int slot = slab.append(id, size, in.readInt());
                placement.loaded(slab, slot);
                int hits = in.readByte();
                if (hits == END) {
                    slab.kill(slot, size);
                } else {
                    slab.inheritHits(slot, hits);
                    state.index.link(slab, slot, id, size);
                }
            }
            state.store.resume(place, 0, state.store.pagesPerSegment());
            state.expiry.watch(slab);
            state.landed(slab);
        }
    }
}
