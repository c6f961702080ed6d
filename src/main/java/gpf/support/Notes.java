package gpf.support;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a user should be told of one run, in order. Each thing is said once, however many channels it holds for. */
public final class Notes {
    /** Stands in a note for the channels that it is about. */
    public static final Term CHANNEL = Term.of("{channel}", null);

    private final Map<Message, BitSet> channelsByNote = new LinkedHashMap<>();

    /** The pieces are those of {@link Message#note}. */
    public void add(Object... pieces) {
        channelsByNote.putIfAbsent(Message.note(pieces), new BitSet());
    }

    /** Each is a message or a plain sentence. */
    public void addAll(Collection<?> notes) {
        notes.forEach(this::add);
    }

    /** One of the pieces is {@link #CHANNEL}. */
    public void addOn(int channel, Object... pieces) {
        channelsByNote.computeIfAbsent(Message.note(pieces), first -> new BitSet()).set(channel);
    }

    /** For notes that are on no channel. */
    public List<Message> all() {
        return new ArrayList<>(channelsByNote.keySet());
    }

    /** For an image of so many channels. */
    public List<Message> all(int channels) {
        List<Message> all = new ArrayList<>();
        channelsByNote.forEach((note, named) -> all.add(named.isEmpty() ? note
                : note.with(CHANNEL, name(named, channels))));
        return all;
    }

    /** Always in the singular, so that a sentence need not know how many there are. */
    private static String name(BitSet named, int channels) {
        return channels == 1 ? "the image" : named.cardinality() == channels ? "each channel"
                : (named.cardinality() == 1 ? "channel " : "each of channels ") + Words.enumerated(
                named.stream().mapToObj(index -> String.valueOf(index + 1)).collect(Collectors.toList()));
    }
}
