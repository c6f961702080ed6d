package gpf.support;

import java.io.IOException;

/** A failure to read or write that keeps the kind and the terms of its message. */
public final class FileFailure extends IOException {
    private static final long serialVersionUID = 1;

    final Message message;

    public FileFailure(Message message) {
        super(message.toString());
        this.message = message;
    }

    /** Another failure, after the pieces that say where it happened. */
    public FileFailure(Throwable cause, Object... where) {
        this(after(where, Failures.message(cause)));
        initCause(cause);
    }

    /** The same with a further sentence. */
    public FileFailure followedBy(Object... advice) {
        FileFailure longer = new FileFailure(Message.note(message, getMessage().endsWith(".") ? " " : ". ",
                Message.note(advice)));
        longer.initCause(getCause());
        return longer;
    }

    private static Message after(Object[] where, Message what) {
        return Message.of(what.kind, Message.note(where), ": ", what);
    }
}
