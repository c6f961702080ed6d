package gpf.task;

import gpf.Progress;
import gpf.engine.denoise.NoiseProfile;
import gpf.noise.AutoProfile;
import gpf.options.Option;
import gpf.options.Options;
import gpf.options.Values;
import gpf.support.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Between the denoiser's measurements and the five options that give them. */
final class Profiles {
    private Profiles() {
    }

    /** Refuses what is given for another number of channels. */
    static void requireFit(Options options, Subject subject) {
        subject.requireOnePerChannel(Option.NOISE, options.get(Option.NOISE).length);
        subject.requireOnePerChannel(Option.GAIN, options.get(Option.GAIN).length);
        subject.requireOnePerChannel(Option.BRIGHTNESS, options.get(Option.BRIGHTNESS).length);
        subject.requireOnePerChannel(Option.CORRELATION, options.get(Option.CORRELATION).length);
        subject.requireOnePerChannel(Option.SCALES, options.get(Option.SCALES).length);
    }

    /** As much of a channel's profile as the options give. */
    static NoiseProfile given(Options options, int channel) {
        return new NoiseProfile(number(options.get(Option.NOISE), channel), number(options.get(Option.GAIN), channel),
                list(options.get(Option.BRIGHTNESS), channel), list(options.get(Option.CORRELATION), channel),
                list(options.get(Option.SCALES), channel));
    }

    /** Measures the rest. */
    static NoiseProfile measure(Subject subject, int channel, Options options, Progress progress) {
        return AutoProfile.measure(subject.sample(subject.values(channel), progress), subject.sampleSize(),
                options.get(Option.ACROSS)::includes, given(options, channel));
    }

    private static double number(double[] all, int channel) {
        return all.length == 0 ? Double.NaN : all[channel % all.length];
    }

    private static double[] list(double[][] all, int channel) {
        return all.length == 0 ? null : all[channel % all.length];
    }

    /** The texts that give these profiles back, one for each channel. */
    static Map<Option<?>, String> asOptions(List<NoiseProfile> profiles) {
        Map<Option<?>, String> texts = new LinkedHashMap<>();
        BiConsumer<Option<?>, String> add = (option, word) -> texts.merge(option, word, (a, b) -> a + " " + b);
        for (NoiseProfile profile : profiles) {
            add.accept(Option.NOISE, Numbers.format(profile.noise));
            add.accept(Option.GAIN, Numbers.format(profile.gain));
            add.accept(Option.BRIGHTNESS, Numbers.format(profile.brightness()[0]) + "/"
                    + Numbers.format(profile.brightness()[1]));
            add.accept(Option.CORRELATION, Values.formatPerAxis(profile.correlation()));
            add.accept(Option.SCALES, Values.formatPerAxis(profile.scales()));
        }
        return texts;
    }
}
