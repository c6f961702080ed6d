package gpf.support;

/** Bad input, in a message that names options. */
public final class Refusal extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    final Message message;

    /** The pieces are those of {@link Message#of}. */
    public Refusal(Object... pieces) {
        message = Message.of(Message.Kind.FAILURE, pieces);
    }

    @Override
    public String getMessage() {
        return message.toString();
    }
}
