package flashbed.device.internal.nand;

import flashbed.common.internal.collect.IntStack;
import flashbed.device.Completion;
import java.util.ArrayList;
import java.util.List;

/** Host commands whose pages are spread over several LUNs. Each ends when the last of its pages does. */
public final class PendingCommands implements Completion {
    private static final class Pending {
        Completion completion = Completion.IGNORE;
        int token;
        int pages;
        boolean succeeded;
    }

    private final List<Pending> all = new ArrayList<>();
    private final IntStack unused = new IntStack();

    /** Gives the token for the command's pages. */
    public int open(Completion completion, int token) {
        if (unused.isEmpty()) {
            unused.push(all.size());
            all.add(new Pending());
        }
        int id = unused.pop();
        Pending pending = all.get(id);
        pending.completion = completion;
        pending.token = token;
        pending.pages = 0;
        pending.succeeded = true;
        return id;
    }

    public void addPage(int id) {
        all.get(id).pages++;
    }

    /** Ends the adding of pages. False, and no completion will follow, if there were none. */
    public boolean close(int id, boolean whole) {
        Pending pending = all.get(id);
        pending.succeeded = whole;
        if (pending.pages == 0) {
            unused.push(id);
        }
        return pending.pages > 0;
    }

    public int size() {
        return all.size() - unused.size();
    }

    @Override
    public void done(int id, boolean succeeded) {
        Pending pending = all.get(id);
        pending.succeeded &= succeeded;
        if (--pending.pages == 0) {
            unused.push(id);
            pending.completion.done(pending.token, pending.succeeded);
        }
    }
}
