package gpf.task;

import gpf.engine.TileMethod;
import gpf.engine.denoise.DenoiseMethod;
import gpf.engine.denoise.NoiseProfile;
import gpf.engine.denoise.Recipe;
import gpf.engine.plan.Footprint;
import gpf.noise.AutoProfile;
import gpf.options.Option;
import gpf.options.Options;
import gpf.options.Values;
import gpf.threads.Crew;
import gpf.tiles.Progress;
import gpf.volume.Channel;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The denoiser, with whatever the options do not give measured channel by channel. */
final class DenoiseTreatment implements Treatment {
    /** With less noise than this left in an integer result, rounding it shifts the mean of flat areas. */
    private static final double LEAST_DITHER = 0.5;

    private final Subject subject;
    private final Options options;
    private final Resolved resolved;
    private final Option.Across across;
    private final Recipe[] recipes;

    DenoiseTreatment(Subject subject, Options options, Resolved resolved) {
        this.subject = subject;
        this.options = options;
        this.resolved = resolved;
        across = options.get(Option.ACROSS);
        subject.requireOnePerChannel(Option.NOISE, options.get(Option.NOISE).length);
        subject.requireOnePerChannel(Option.CORRELATION, options.get(Option.CORRELATION).length);
        subject.requireOnePerChannel(Option.SCALES, options.get(Option.SCALES).length);
        for (double[] scales : options.get(Option.SCALES)) {
            if (scales[2] > 0 && !across.includes(2) || scales[3] > 0 && !across.includes(3)) {
                throw new IllegalArgumentException("scales=" + Values.formatPerAxis(scales) + " mixes an axis that "
                        + "across=" + options.text(Option.ACROSS) + " does not allow");
            }
        }
        recipes = new Recipe[subject.layout.channels];
        Arrays.fill(recipes, recipe(new NoiseProfile(1, new double[4], new double[] {1, 1, 0, 0})));
        if (across == Option.Across.Z && subject.layout.slices == 1 && subject.layout.frames > 1) {
            resolved.note("Each frame is denoised alone. With across=t, neighbouring frames can help.");
        }
        for (int axis = 2; axis < 4; axis++) {
            if (across != Option.Across.Z && across.includes(axis) && subject.dimensions()[axis] == 1) {
                resolved.note("across has no effect along " + "xyzt".charAt(axis) + ", because "
                        + subject.whyNoPlanesAlong(axis));
            }
        }
    }

    private Recipe recipe(NoiseProfile profile) {
        return new Recipe(profile, options.get(Option.STRENGTH), subject.dimensions());
    }

    @Override
    public void measure(Progress progress) {
        NoiseProfile[] profiles = Crew.map(recipes.length, channel -> profile(channel, progress))
                .toArray(new NoiseProfile[0]);
        for (int channel = 0; channel < recipes.length; channel++) {
            recipes[channel] = recipe(profiles[channel]);
            noteOn(channel, profiles[channel]);
        }
        resolved.setSigmas(Arrays.stream(recipes).map(Recipe::sigmas).toArray(double[][]::new),
                subject.perChannel(channel -> Values.rounded(recipes[channel].sigmaRange, 3)));
        resolved.set(Option.MODE.key(), "denoise");
        resolved.setMeasured(Option.NOISE, Resolved.join(subject.perChannel(channel -> profiles[channel].noise)), true);
        resolved.setMeasured(Option.CORRELATION, perAxis(profiles, NoiseProfile::correlation), true);
        resolved.setMeasured(Option.SCALES, perAxis(profiles, NoiseProfile::scales), true);
    }

    private static String perAxis(NoiseProfile[] profiles, Function<NoiseProfile, double[]> part) {
        return Arrays.stream(profiles).map(part).map(Values::formatPerAxis).collect(Collectors.joining(" "));
    }

    private NoiseProfile profile(int channel, Progress progress) {
        double[] noise = options.get(Option.NOISE);
        double[][] correlation = options.get(Option.CORRELATION);
        double[][] scales = options.get(Option.SCALES);
        String key = "profile " + channel + across + Arrays.deepToString(new Object[] {noise, correlation, scales});
        return subject.measurements.get(key, NoiseProfile.class, () -> AutoProfile.measure(
                subject.values(channel).sampled(progress), subject.dimensions(), across::includes,
                noise.length == 0 ? Double.NaN : noise[channel % noise.length],
                correlation.length == 0 ? null : correlation[channel % correlation.length],
                scales.length == 0 ? null : scales[channel % scales.length]));
    }

    private void noteOn(int channel, NoiseProfile profile) {
        if (!changes(channel)) {
            resolved.note(profile.noise > 0 ? "Nothing changed in " + subject.name(channel) + ", because "
                    + whyUnchanged(channel) : (options.get(Option.NOISE).length == 0 ? "No noise was found in "
                    : "The noise is given as 0 for ") + subject.name(channel) + ", so it is unchanged.");
        } else if (!options.wantsFloats() && !subject.layout.type.isFloat() && !subject.intensities.isCalibrated()
                && recipes[channel].sigmaRange < LEAST_DITHER) {
            resolved.note("The noise that is left in " + subject.name(channel) + " is far below one grey level, so "
                    + "rounding can shift its mean. Use output_type=float to measure it.");
        }
    }

    @Override
    public Footprint footprint(int channel) {
        return method(channel, Progress.none()).footprint();
    }

    @Override
    public boolean changes(int channel) {
        return recipes[channel].changesAnything();
    }

    @Override
    public Channel edges(int channel) {
        return null;
    }

    @Override
    public TileMethod method(int channel, Progress progress) {
        return DenoiseMethod.of(recipes[channel], options.get(Option.HOT_PIXELS) == Option.Hot.REMOVE,
                subject.dimensions());
    }

    @Override
    public double precision(int channel) {
        return recipes[channel].sigmaRange;
    }

    @Override
    public String whyUnchanged(int channel) {
        return "its noise is small beside its finest structure. Raise strength for more.";
    }
}
