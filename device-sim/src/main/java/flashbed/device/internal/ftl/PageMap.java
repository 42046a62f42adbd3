package flashbed.device.internal.ftl;

import flashbed.common.internal.collect.PagedInts;

/** Which physical page holds each logical page, and the reverse. */
final class PageMap {
    static final int NONE = -1;

    // Both hold the address plus one, so that they start empty.
    private final PagedInts physical;
    private final PagedInts logical;

    PageMap(int logicalPages, int physicalPages) {
        this.physical = new PagedInts(logicalPages);
        this.logical = new PagedInts(physicalPages);
    }

    int physicalOf(int logicalPage) {
        return physical.get(logicalPage) - 1;
    }

    int logicalOf(int physicalPage) {
        return logical.get(physicalPage) - 1;
    }

    void bind(int logicalPage, int physicalPage) {
        physical.set(logicalPage, physicalPage + 1);
        logical.set(physicalPage, logicalPage + 1);
    }

    void unbind(int logicalPage, int physicalPage) {
        physical.set(logicalPage, 0);
        logical.set(physicalPage, 0);
    }
}
