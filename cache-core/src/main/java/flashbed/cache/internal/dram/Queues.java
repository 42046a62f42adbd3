package flashbed.cache.internal.dram;

/** The shared part, under the name that its last user outside this module has for it. */
public final class Queues extends flashbed.cache.parts.Queues {
    public Queues(int queues) {
        super(queues);
    }
}
