package gpf.support;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** What a run has found: its kind, for the code, and a text with terms that a front end words. Immutable. */
public final class Message implements Serializable {
    public static final Message EMPTY = note();
    /** By this, a warning is known again in a table or a provenance. */
    public static final String WARNING_START = "Warning: ";
    private static final long serialVersionUID = 1;

    /** What it is about. */
    public enum Kind {
        NOTE,
        /** A note on which planes were mixed. */
        MIXING,
        /** The result may be wrong. */
        WARNING,
        FAILURE,
        /** A failure that more memory would mend. */
        SHORTAGE,
        /** A failure because another run has the result in hand. */
        BUSY
    }

    public final Kind kind;
    private final ArrayList<Part> parts = new ArrayList<>();

    /** A term, or plain text if the key is null. */
    private static final class Part implements Term, Serializable {
        private static final long serialVersionUID = 1;
        private final String key;
        private final String value;
        private final String words;

        Part(String key, String value, String words) {
            this.key = key;
            this.value = value;
            this.words = words;
        }

        @Override
        public String key() {
            return key;
        }

        @Override
        public String value() {
            return value;
        }

        @Override
        public String words() {
            return words;
        }
    }

    private Message(Kind kind, Object... pieces) {
        this.kind = kind;
        for (Object piece : pieces) {
            if (piece instanceof Message) {
                parts.addAll(((Message) piece).parts);
            } else if (piece instanceof Term) {
                Term term = (Term) piece;
                parts.add(new Part(term.key(), term.value(), term.words()));
            } else {
                parts.add(new Part(null, null, String.valueOf(piece)));
            }
        }
    }

    /** Each piece is a {@link Term}, another message, or anything else as plain text. */
    public static Message of(Kind kind, Object... pieces) {
        return new Message(kind, pieces);
    }

    /** One that starts with another message is of that one's kind. */
    public static Message note(Object... pieces) {
        return of(pieces.length > 0 && pieces[0] instanceof Message ? ((Message) pieces[0]).kind : Kind.NOTE, pieces);
    }

    public static Message warning(Object... pieces) {
        return of(Kind.WARNING, WARNING_START, note(pieces));
    }

    /** With spaces between those that are not empty. It warns if one of them does. */
    public static Message joined(List<Message> messages) {
        List<Object> pieces = new ArrayList<>();
        Kind kind = Kind.NOTE;
        for (Message message : messages) {
            if (!message.isEmpty()) {
                pieces.add(pieces.isEmpty() ? "" : " ");
                pieces.add(message);
            }
            kind = message.isWarning() ? Kind.WARNING : kind;
        }
        return of(kind, pieces.toArray());
    }

    public boolean isWarning() {
        return kind == Kind.WARNING;
    }

    public boolean isEmpty() {
        return toString().isEmpty();
    }

    /** With plain text in the place of a term. */
    Message with(Term term, String text) {
        return of(kind, parts.stream().map(part -> part.key == null ? part.words : term.is(part) ? text : part)
                .toArray());
    }

    Message onOneLine() {
        return of(kind, parts.stream().map(part -> part.key == null ? Words.oneLine(part.words) : part).toArray());
    }

    public String in(Vocabulary vocabulary) {
        StringBuilder text = new StringBuilder();
        for (Part part : parts) {
            text.append(part.key == null ? part.words : vocabulary.words(part));
        }
        return text.toString();
    }

    @Override
    public String toString() {
        return in(Vocabulary.OPTIONS);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Message && kind == ((Message) other).kind && toString().equals(other.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }
}
