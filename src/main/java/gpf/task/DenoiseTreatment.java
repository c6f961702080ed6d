package gpf.task;

import gpf.engine.TileMethod;
import gpf.engine.denoise.DenoiseMethod;
import gpf.engine.denoise.NoiseProfile;
import gpf.engine.denoise.Recipe;
import gpf.engine.plan.Footprint;
import gpf.noise.AutoProfile;
import gpf.noise.RoundingShift;
import gpf.options.Option;
import gpf.options.Options;
import gpf.options.Values;
import gpf.threads.Crew;
import gpf.tiles.Progress;
import gpf.volume.Channel;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The denoiser, with whatever the options do not give measured channel by channel. */
final class DenoiseTreatment implements Treatment {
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
        subject.requireOnePerChannel(Option.GAIN, options.get(Option.GAIN).length);
        subject.requireOnePerChannel(Option.BRIGHTNESS, options.get(Option.BRIGHTNESS).length);
        subject.requireOnePerChannel(Option.CORRELATION, options.get(Option.CORRELATION).length);
        subject.requireOnePerChannel(Option.SCALES, options.get(Option.SCALES).length);
        for (double[] scales : options.get(Option.SCALES)) {
            if (scales[2] > 0 && !across.includes(2) || scales[3] > 0 && !across.includes(3)) {
                throw new IllegalArgumentException("scales=" + Values.formatPerAxis(scales) + " mixes an axis that "
                        + "across=" + options.text(Option.ACROSS) + " does not allow");
            }
        }
        DenoiseMethod.anticipate(subject.pixels());
        recipes = new Recipe[subject.layout.channels];
        Arrays.fill(recipes, recipe(new NoiseProfile(1, 0, new double[2], new double[4], new double[] {1, 1, 0, 0})));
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
                subject.perChannel(channel -> Values.rounded(recipes[channel].sigmaRange(), 3)));
        resolved.set(Option.MODE.key(), "denoise");
        resolved.setMeasured(Option.NOISE, Resolved.join(subject.perChannel(channel -> profiles[channel].noise)), true);
        resolved.setMeasured(Option.GAIN, Resolved.join(subject.perChannel(channel -> profiles[channel].gain)), true);
        resolved.setMeasured(Option.BRIGHTNESS, each(profiles, profile -> Values.format(profile.brightness()[0]) + "/"
                + Values.format(profile.brightness()[1])), true);
        resolved.setMeasured(Option.CORRELATION, each(profiles, profile -> Values.formatPerAxis(profile.correlation())),
                true);
        resolved.setMeasured(Option.SCALES, each(profiles, profile -> Values.formatPerAxis(profile.scales())), true);
        noteMixing(2);
        noteMixing(3);
    }

    private static String each(NoiseProfile[] profiles, Function<NoiseProfile, String> part) {
        return Arrays.stream(profiles).map(part).collect(Collectors.joining(" "));
    }

    /** Names all that a channel's profile depends on. */
    private String key(int channel) {
        return channel + Stream.of(Option.ACROSS, Option.NOISE, Option.GAIN, Option.BRIGHTNESS, Option.CORRELATION,
                Option.SCALES).map(options::text).collect(Collectors.joining(";", ";", ""));
    }

    private double givenNumber(Option<double[]> option, int channel) {
        double[] all = options.get(option);
        return all.length == 0 ? Double.NaN : all[channel % all.length];
    }

    private double[] givenList(Option<double[][]> option, int channel) {
        double[][] all = options.get(option);
        return all.length == 0 ? null : all[channel % all.length];
    }

    private NoiseProfile profile(int channel, Progress progress) {
        NoiseProfile given = new NoiseProfile(givenNumber(Option.NOISE, channel), givenNumber(Option.GAIN, channel),
                givenList(Option.BRIGHTNESS, channel), givenList(Option.CORRELATION, channel),
                givenList(Option.SCALES, channel));
        return subject.measurements.get("profile " + key(channel), NoiseProfile.class, () -> AutoProfile.measure(
                subject.values(channel).sampled(progress), subject.dimensions(), across::includes, given));
    }

    private void noteOn(int channel, NoiseProfile profile) {
        if (changes(channel)) {
            return;
        } else if (profile.noise > 0) {
            resolved.note("Nothing changed in " + subject.name(channel) + ", because its scales in x and y are 0.");
        } else if (options.get(Option.NOISE).length > 0) {
            resolved.note("The noise is given as 0 for " + subject.name(channel) + ", so it is unchanged.");
        } else {
            resolved.note("No noise was found in " + subject.name(channel) + ", so it is unchanged. It may be a label "
                    + "image, a mask or a drawing.");
        }
    }

    /** A stack does not always know what its planes are, so the user is told. */
    private void noteMixing(int axis) {
        int[] mixed = IntStream.range(0, recipes.length).filter(channel -> recipes[channel].planesMixed(axis) > 0)
                .toArray();
        if (mixed.length == 0) {
            return;
        }
        String channels = mixed.length == recipes.length ? "" : Arrays.stream(mixed).mapToObj(subject::name)
                .collect(Collectors.joining(" and ", " in ", ""));
        resolved.note("Neighbouring " + (axis == 2 ? "slices (z)" : "frames (t)") + " were mixed where they agree"
                + channels + ", up to " + Arrays.stream(mixed).map(channel -> recipes[channel].planesMixed(axis)).max()
                .getAsInt() + " to each side. To keep them apart, use across=none"
                + (options.get(Option.SCALES).length > 0 ? ", and scales with only x and y." : "."));
    }

    @Override
    public double roundingShift(int channel, Progress progress) {
        if (!changes(channel) || subject.intensities.isCalibrated()) {
            return 0;
        }
        return subject.measurements.get("rounding " + options.text(Option.STRENGTH) + " " + key(channel), Double.class,
                () -> RoundingShift.of(subject.values(channel).sampled(progress), subject.dimensions(),
                axis -> recipes[channel].planesMixed(axis) > 0, method(channel, progress), progress::check));
    }

    @Override
    public void conclude(Effect effect) {
        StringJoiner verdicts = new StringJoiner(" ");
        for (int channel = 0; channel < recipes.length; channel++) {
            boolean passes = effect.tally(channel).removed.passesAsNoise();
            verdicts.add(!changes(channel) ? "nothing" : !passes ? "structure"
                    : effect.unseen.get(channel) ? "unchecked" : "noise");
            if (!passes) {
                resolved.note("Warning: what was removed from " + subject.name(channel) + " does not pass as noise, so "
                        + "structure may be lost. Look at the input minus the result, and "
                        + (options.get(Option.NOISE).length > 0 ? "check the noise that was given, or " : "")
                        + "lower strength.");
            }
        }
        resolved.set(Resolved.REMOVED, verdicts.toString());
    }

    @Override
    public String memoryAdvice() {
        return across == Option.Across.NONE || subject.layout.slices * subject.layout.frames == 1
                ? "close what else is open" : "use across=none";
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
        return recipes[channel].sigmaRange();
    }

    @Override
    public String whyUnchanged(int channel) {
        return "its noise is small beside its finest structure. Raise strength for more.";
    }
}
