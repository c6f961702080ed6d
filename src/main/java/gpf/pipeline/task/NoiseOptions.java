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

    /** Refuses what is given for another number of channels. */
    static void requireFit(Options options, TaskInput input) {
        input.requireOnePerChannel(Option.NOISE, options.get(Option.NOISE).length);
        input.requireOnePerChannel(Option.GAIN, options.get(Option.GAIN).length);
        input.requireOnePerChannel(Option.BRIGHTNESS, options.get(Option.BRIGHTNESS).length);
        input.requireOnePerChannel(Option.CORRELATION, options.get(Option.CORRELATION).length);
        input.requireOnePerChannel(Option.SCALES, options.get(Option.SCALES).length);
    }

    /** With as much of a channel's estimate as the options give. */
    static DenoiseSettings settings(Options options, int channel) {
        return DenoiseSettings.defaults().withStrength(options.get(Option.STRENGTH))
                .withAcross(IntStream.of(2, 3).filter(options.get(Option.ACROSS)::includes).toArray())
                .withHotPixelsRemoved(options.get(Option.HOT_PIXELS) == Option.Hot.REMOVE)
                .withEstimate(Source.given(number(options.get(Option.NOISE), channel),
                number(options.get(Option.GAIN), channel), list(options.get(Option.BRIGHTNESS), channel),
                list(options.get(Option.CORRELATION), channel), list(options.get(Option.SCALES), channel)));
    }

    private static double number(double[] all, int channel) {
        return all.length == 0 ? Double.NaN : all[channel % all.length];
    }

    private static double[] list(double[][] all, int channel) {
        return all.length == 0 ? null : all[channel % all.length];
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
