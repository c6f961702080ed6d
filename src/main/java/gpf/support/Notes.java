package gpf.support;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a user should be told of one run. Each thing is said once, however many channels it holds for. */
public final class Notes {
    /** Starts a note that says that a result may be wrong. */
    public static final String WARNING = "Warning: ";
    /** Stands in a note for the channels that it is about. */
    public static final String CHANNEL = "{channel}";

    private final int channels;
    private final Map<String, BitSet> channelsByText = new LinkedHashMap<>();

    public Notes(int channels) {
        this.channels = channels;
    }

    public void add(String text) {
        channelsByText.putIfAbsent(text, new BitSet());
    }

    public void add(int channel, String text) {
        add(text);
        channelsByText.get(text).set(channel);
    }

    public List<String> all() {
        List<String> all = new ArrayList<>();
        channelsByText.forEach((text, named) -> all.add(named.isEmpty() ? text : text.replace(CHANNEL, name(named))));
        return all;
    }

    /** Always in the singular, so that a sentence need not know how many there are. */
    private String name(BitSet named) {
        return channels == 1 ? "the image" : named.cardinality() == channels ? "each channel"
                : (named.cardinality() == 1 ? "channel " : "each of channels ")
                + Words.enumerated(named.stream().mapToObj(index -> String.valueOf(index + 1))
                .collect(Collectors.toList()));
    }
}
