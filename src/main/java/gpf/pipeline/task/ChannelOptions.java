package gpf.pipeline.task;

import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.support.Refusal;
import gpf.support.Words;
import java.util.Arrays;
import java.util.List;

/** What the options say of each channel of one image. */
final class ChannelOptions {

    /** Those that the option channels names, in order. The others are copied. */
    final int[] chosen;

    private final Options options;
    private final int channels;

    /** Refuses what is given for another number of channels. */
    ChannelOptions(Options options, int channels) {
        this.options = options;
        this.channels = channels;
        chosen = options.get(Option.CHANNELS).of(channels, "the image");
        for (Option<?> option : Option.of(Option.Scope.TASK)) {
            int given = options.get(option) instanceof List ? ((List<?>) options.get(option)).size() : 1;
            if (given > 1 && given != channels && given != chosen.length) {
                throw new Refusal(option, " has " + given + " values, but the image has "
                        + Words.counted(String.valueOf(channels), "channel")
                        + (leavesAnyOut() ? ", of which " + chosen.length + " are to be changed" : ""));
            }
        }
    }

    boolean isChosen(int channel) {
        return options.get(Option.CHANNELS).includes(channel);
    }

    boolean leavesAnyOut() {
        return chosen.length < channels;
    }

    /** For a chosen channel; null for auto. A list has a value for each channel, or for each chosen one. */
    <T> T get(Option<List<T>> option, int channel) {
        List<T> values = options.get(option);
        return values.get(values.size() == channels ? channel : Arrays.binarySearch(chosen, channel) % values.size());
    }

    /** Whether the option is auto for a chosen channel. */
    <T> boolean leavesOpen(Option<List<T>> option) {
        for (int channel : chosen) {
            if (get(option, channel) == null) {
                return true;
            }
        }
        return false;
    }
}
