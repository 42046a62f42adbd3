package flashbed.harness.internal.replay;

/** What the replay itself counts, from its start. */
final class Tally {
    long gets;
    long sets;
    long deletes;
    long hits;
    long getBytes;
    long hitBytes;
    long inserts;
    long insertedBytes;
    long rejected;
    long rejectedBytes;
    long wrongValues;
    long stallNs;
    long delayed;
    long blockReads;
    long blockWrites;

    long requests() {
        return gets + sets + deletes;
    }

    Tally minus(Tally earlier) {
        var rest = new Tally();
        rest.gets = gets - earlier.gets;
        rest.sets = sets - earlier.sets;
        rest.deletes = deletes - earlier.deletes;
        rest.hits = hits - earlier.hits;
        rest.getBytes = getBytes - earlier.getBytes;
        rest.hitBytes = hitBytes - earlier.hitBytes;
        rest.inserts = inserts - earlier.inserts;
        rest.insertedBytes = insertedBytes - earlier.insertedBytes;
        rest.rejected = rejected - earlier.rejected;
        rest.rejectedBytes = rejectedBytes - earlier.rejectedBytes;
        rest.wrongValues = wrongValues - earlier.wrongValues;
        rest.stallNs = stallNs - earlier.stallNs;
        rest.delayed = delayed - earlier.delayed;
        rest.blockReads = blockReads - earlier.blockReads;
        rest.blockWrites = blockWrites - earlier.blockWrites;
        return rest;
    }

    Tally copy() {
        return minus(new Tally());
    }
}
