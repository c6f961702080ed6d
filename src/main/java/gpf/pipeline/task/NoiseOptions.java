package gpf.pipeline.task;

import gpf.DenoiseSettings;
import gpf.NoiseEstimate;
import gpf.Source;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.pipeline.options.Values;
import gpf.support.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Between the denoiser's measurements and the five options that give them. */
final class NoiseOptions {
    private NoiseOptions() {
    }

    /** With as much of a channel's estimate as the options give. One that is left out has no noise to measure. */
    static DenoiseSettings settings(Options options, ChannelOptions channels, int channel) {
        DenoiseSettings settings = DenoiseSettings.defaults()
                .withAcross(IntStream.of(2, 3).filter(options.get(Option.ACROSS)::includes).toArray())
                .withHotPixelsRemoved(options.get(Option.HOT_PIXELS) == Option.Hot.REMOVE);
        if (!channels.isChosen(channel)) {
            return settings.withEstimate(Source.given(0, 0, new double[2], new double[4], new double[4]));
        }
        return settings.withStrength(or(channels.get(Option.STRENGTH, channel), settings.strength()))
                .withEstimate(Source.given(or(channels.get(Option.NOISE, channel), Double.NaN),
                or(channels.get(Option.GAIN, channel), Double.NaN), channels.get(Option.BRIGHTNESS, channel),
                channels.get(Option.CORRELATION, channel), channels.get(Option.SCALES, channel)));
    }

    private static double or(Double given, double automatic) {
        return given == null ? automatic : given;
    }

    /** The texts that give these estimates back, one for each channel. */
    static Map<Option<?>, String> asOptions(List<NoiseEstimate> estimates) {
        Map<Option<?>, String> texts = new LinkedHashMap<>();
        BiConsumer<Option<?>, String> add = (option, word) -> texts.merge(option, word, (a, b) -> a + " " + b);
        for (NoiseEstimate estimate : estimates) {
            add.accept(Option.NOISE, Numbers.format(estimate.noise()));
            add.accept(Option.GAIN, Numbers.format(estimate.gain()));
            add.accept(Option.BRIGHTNESS, Numbers.format(estimate.darkestBrightness()) + "/"
                    + Numbers.format(estimate.usualBrightness()));
            add.accept(Option.CORRELATION, Values.formatPerAxis(estimate.correlation()));
            add.accept(Option.SCALES, Values.formatPerAxis(estimate.scales()));
        }
        return texts;
    }
}
