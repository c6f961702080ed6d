package gpf.pipeline.task;

import gpf.support.Message;
import gpf.support.Vocabulary;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Keeps a log short: an image with the same notes as an earlier one only refers to that. */
public final class RepeatedNotes {
    private static final int MOST_KEPT = 1000;

    private final Map<String, String> firstNames = new HashMap<>();

    /** What to write for the image of this name. */
    public String shortened(String name, Message notes, Vocabulary vocabulary) {
        String text = notes.in(vocabulary);
        return earlierWith(name, text).map(first -> "The same " + (notes.isWarning() ? "warning" : "notes")
                + " as for " + first + ".").orElse(text);
    }

    /** The first image of which this was said, unless it is this one. */
    public synchronized Optional<String> earlierWith(String name, String text) {
        return Optional.ofNullable(!text.isEmpty() && firstNames.size() < MOST_KEPT ? firstNames.putIfAbsent(text, name)
                : firstNames.get(text));
    }

    /** For notes that can no longer be read where they were written. */
    public synchronized void forget(String notes) {
        firstNames.remove(notes);
    }
}
