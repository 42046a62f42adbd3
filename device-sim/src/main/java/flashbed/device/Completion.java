package flashbed.device;

/** Told when a queued command has ended; never from inside the call that queued it. It must not wait. */
@FunctionalInterface
public interface Completion {
    Completion IGNORE = (token, succeeded) -> {};

    /** @param token what the caller gave with the command */
    void done(int token, boolean succeeded);
}
