package gpf.support;

/** The heap cannot hold what a run needs. */
public final class NotEnoughMemoryException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    final Message message;

    /** The pieces, which are those of {@link Message#of}, follow the words "not enough memory". */
    public NotEnoughMemoryException(Object... pieces) {
        message = Message.of(Message.Kind.SHORTAGE, "not enough memory", Message.note(pieces));
    }

    @Override
    public String getMessage() {
        return message.toString();
    }
}
