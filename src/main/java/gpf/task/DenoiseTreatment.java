package gpf.task;

import gpf.Progress;
import gpf.engine.TileMethod;
import gpf.engine.denoise.DenoiseMethod;
import gpf.engine.denoise.NoiseProfile;
import gpf.engine.denoise.Recipe;
import gpf.engine.plan.Footprint;
import gpf.engine.tile.Losses;
import gpf.inspection.Findings;
import gpf.options.Option;
import gpf.options.Options;
import gpf.options.Remedy;
import gpf.options.Values;
import gpf.support.Crew;
import gpf.support.Message;
import gpf.support.Notes;
import gpf.support.Numbers;
import gpf.support.Words;
import gpf.volume.Channel;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The denoiser, with whatever the options do not give measured channel by channel. */
final class DenoiseTreatment implements Treatment {
    /** Images from one detector differ from their common measurement by less than this factor. */
    private static final double LARGEST_MISFIT = 1.3;
    /** Below this many grey levels, rounding adds more noise than the denoiser leaves. */
    private static final double FEW_COUNTS = 10;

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
        int measuredChannels = options.get(Option.NOISE).length;
        if (subject.measurements.hasCommonNoise() && measuredChannels != subject.layout.channels) {
            throw new IllegalArgumentException("the noise was measured once, on " + measuredChannels
                    + (measuredChannels == 1 ? " channel" : " channels") + ", and this image has "
                    + subject.layout.channels + ". Denoise it in a run of its own.");
        }
        Profiles.requireFit(options, subject);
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
            resolved.note(Message.of(Message.Kind.MIXING, "Each frame is denoised alone. With ", Remedy.MIX_FRAMES,
                    ", neighbouring frames can help."));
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
        List<NoiseProfile> profiles = Crew.map(recipes.length, channel -> profile(channel, progress));
        for (int channel = 0; channel < recipes.length; channel++) {
            recipes[channel] = recipe(profiles.get(channel));
            noteOn(channel, profiles.get(channel));
            if (subject.measurements.hasCommonNoise() && changes(channel)) {
                compareWithOwnNoise(channel, profiles.get(channel), progress);
            }
        }
        resolved.setSigmas(Arrays.stream(recipes).map(Recipe::sigmas).toArray(double[][]::new),
                subject.perChannel(channel -> Numbers.rounded(recipes[channel].sigmaRange(), 3)));
        resolved.set(Option.MODE.key(), "denoise");
        Profiles.asOptions(profiles).forEach((option, text) -> resolved.setMeasured(option, text, true));
        double[][] widths = new double[recipes.length][4];
        for (int channel = 0; channel < recipes.length; channel++) {
            for (int axis = 0; axis < 4 && changes(channel); axis++) {
                widths[channel][axis] = axis < 2 ? profiles.get(channel).scales()[axis]
                        : recipes[channel].planesMixed(axis);
            }
        }
        resolved.setPlainSummary(new PlainSummary(subject, subject.perChannel(channel -> profiles.get(channel).noise),
                widths, null));
        noteMixing(2);
        noteMixing(3);
    }

    /** Names all that a channel's profile depends on. */
    private String key(int channel) {
        return channel + Option.MEASUREMENTS.stream().map(options::text).collect(Collectors.joining(";", ";", ";"))
                + across;
    }

    private NoiseProfile profile(int channel, Progress progress) {
        return subject.measurements.get("profile " + key(channel), NoiseProfile.class,
                () -> Profiles.measure(subject, channel, options, progress));
    }

    /** At the image's own usual brightness. */
    private void compareWithOwnNoise(int channel, NoiseProfile common, Progress progress) {
        NoiseProfile own = subject.ownNoise(channel, 1, progress);
        double excess = common.noiseAt(own.brightness()[1]) / own.noise;
        if (excess > LARGEST_MISFIT) {
            resolved.noteOn(channel, Message.warning(), Notes.CHANNEL,
                    " has clearly less noise than was measured for all "
                    + "files, so it is smoothed less. It may have been taken with other settings.");
        } else if (excess < 1 / LARGEST_MISFIT) {
            resolved.noteOn(channel, "Some noise stays in ", Notes.CHANNEL, ", which has clearly more than was "
                    + "measured for all files. It may have been taken with other settings.");
        }
    }

    private void noteOn(int channel, NoiseProfile profile) {
        if (changes(channel)) {
            return;
        } else if (profile.noise > 0) {
            resolved.noteOn(channel, "Nothing changed in ", Notes.CHANNEL, ", because its scales in x and y are 0.");
        } else if (options.get(Option.NOISE).length > 0) {
            resolved.noteOn(channel, "The noise is given as 0 for ", Notes.CHANNEL, ", so it is unchanged.");
        } else {
            resolved.noteOn(channel, "No noise was found in ", Notes.CHANNEL, ", so it is unchanged. It may be a label "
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
        resolved.note(Message.of(Message.Kind.MIXING, "Neighbouring ", axis == 2 ? "slices (z)" : "frames (t)",
                " were mixed where they agree", channels, ", up to ",
                Arrays.stream(mixed).map(channel -> recipes[channel].planesMixed(axis)).max().getAsInt(),
                " to each side. To keep them apart, ", Remedy.KEEP_PLANES_APART,
                options.get(Option.SCALES).length > 0 ? ", and scales with only x and y." : "."));
    }

    @Override
    public double measuredNoise(int channel) {
        return options.get(Option.NOISE).length > 0 ? Double.NaN : profile(channel, Progress.none()).noise;
    }

    @Override
    public Findings.Care care() {
        return Findings.Care.FINE;
    }

    /** A usual brightness of 0 is one that was not given. */
    @Override
    public boolean hasFewCounts(int channel) {
        NoiseProfile profile = profile(channel, Progress.none());
        double usual = Math.abs(profile.brightness()[1]);
        return changes(channel) && usual > 0 && Math.max(usual, profile.noise) < FEW_COUNTS;
    }

    @Override
    public void conclude(Effect effect) {
        StringJoiner verdicts = new StringJoiner(" ");
        for (int channel = 0; channel < recipes.length; channel++) {
            Losses losses = effect.tally(channel).losses;
            verdicts.add(!changes(channel) ? "nothing" : losses.count() > 0 ? "structure"
                    : effect.unseen.get(channel) ? "unchecked" : "noise");
            if (losses.count() > 0) {
                resolved.noteOn(channel, Message.warning(), "structure may be lost from ", Notes.CHANNEL, ". "
                        + describe(losses) + " " + advice());
            }
        }
        resolved.set(Resolved.REMOVED, verdicts.toString());
    }

    /** Counted as ImageJ counts: pixels from 0, and planes from 1. */
    private String describe(Losses losses) {
        long[] at = losses.position();
        return "More than noise was removed in " + Words.counted(String.valueOf(losses.count()), "place")
                + (losses.count() == 1 ? ", at" : ". The clearest is at") + " x=" + at[0] + ", y=" + at[1]
                + (subject.layout.slices > 1 ? ", slice " + (at[2] + 1) : "")
                + (subject.layout.frames > 1 ? ", frame " + (at[3] + 1) : "") + " of the input, which lost "
                + Math.round(100 * losses.share()) + " % of its contrast.";
    }

    private String advice() {
        return options.get(Option.STRENGTH) > 1 ? "Lower strength."
                : options.get(Option.NOISE).length > 0 ? "Check the noise that was given."
                : "Compare that place with the input, and measure it there.";
    }

    @Override
    public Message memoryAdvice() {
        return Message.note(across == Option.Across.NONE || subject.layout.slices * subject.layout.frames == 1
                ? "close what else is open" : Remedy.KEEP_PLANES_APART);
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
    public Message whyUnchanged(int channel) {
        return Message.note("its noise is small beside its finest structure. Raise strength for more.");
    }
}
