package gpf.pipeline.task;

import gpf.DenoiseSettings;
import gpf.LoopWarmUp;
import gpf.NoiseEstimate;
import gpf.Operator;
import gpf.Progress;
import gpf.Source;
import gpf.Tiling;
import gpf.Verdict;
import gpf.Warnings;
import gpf.image.Channel;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.pipeline.options.Remedy;
import gpf.pipeline.options.Values;
import gpf.support.Message;
import gpf.support.Notes;
import gpf.support.Numbers;
import gpf.support.WorkerPool;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The denoiser, with whatever the options do not give measured channel by channel. */
final class DenoiseTreatment implements Treatment {
    /** Images from one detector differ from their common measurement by less than this factor. */
    private static final double LARGEST_MISFIT = 1.3;
    /** Below this many grey levels, rounding adds more noise than the denoiser leaves. */
    private static final double FEW_COUNTS = 10;
    /** A smaller gain from other frames is within the uncertainty of its estimate. */
    private static final double LITTLE_HELP = 0.2;

    private final TaskInput input;
    private final Options options;
    private final RunRecord record;
    private final Option.Across across;
    /** By channel. Until they are measured, they are those of typical noise. */
    private final Operator[] operators;

    DenoiseTreatment(TaskInput input, Options options, RunRecord record) {
        this.input = input;
        this.options = options;
        this.record = record;
        across = options.get(Option.ACROSS);
        for (double[] scales : options.get(Option.SCALES)) {
            if (scales != null && (scales[2] > 0 && !across.includes(2) || scales[3] > 0 && !across.includes(3))) {
                throw new IllegalArgumentException("scales=" + Values.formatPerAxis(scales) + " mixes an axis that "
                        + "across=" + options.text(Option.ACROSS) + " does not allow. Give that axis a scale of 0.");
            }
        }
        LoopWarmUp.forDenoiser(input.layout.interval());
        operators = new Operator[input.layout.channels];
        Arrays.fill(operators, prepare(0, Source.given(1, 0, new double[2], new double[4], new double[] {1, 1, 0, 0})));
        if (across == Option.Across.Z && input.layout.slices == 1 && input.layout.frames > 1) {
            record.note(Message.of(Message.Kind.MIXING, "Each frame is denoised alone. With ", Remedy.MIX_FRAMES,
                    ", neighbouring frames can help."));
        }
        for (int axis = 2; axis < 4; axis++) {
            if (across != Option.Across.Z && across.includes(axis) && input.dimensions()[input.renamed(axis)] == 1) {
                record.note("across has no effect along " + "xyzt".charAt(axis) + ", because "
                        + input.whyNoPlanesAlong(axis));
            }
        }
    }

    private DenoiseSettings settings(int channel) {
        return NoiseOptions.settings(options, input.channels, channel);
    }

    /** For a chosen channel. */
    private <T> boolean isGiven(Option<List<T>> option, int channel) {
        return input.channels.get(option, channel) != null;
    }

    private Operator prepare(int channel, NoiseEstimate estimate) {
        return input.source(channel, Progress.none()).denoiser(settings(channel)
                .withTimeAxis(input.renamed(3)).withEstimate(Source.given(estimate.noise(), estimate.gain(),
                new double[] {estimate.darkestBrightness(), estimate.usualBrightness()},
                input.renamed(estimate.correlation()), input.renamed(estimate.scales()))));
    }

    @Override
    public void measure(Progress progress) {
        List<NoiseEstimate> estimates = WorkerPool.map(operators.length, channel -> estimate(channel, progress));
        for (int channel = 0; channel < operators.length; channel++) {
            operators[channel] = prepare(channel, estimates.get(channel));
            noteOn(channel, estimates.get(channel));
            if (input.measurements.hasCommonNoise() && changes(channel)) {
                compareWithOwnNoise(channel, estimates.get(channel), progress);
            }
        }
        double[][] widths = new double[operators.length][4];
        for (int channel = 0; channel < operators.length; channel++) {
            for (int axis = 0; axis < 4 && changes(channel); axis++) {
                widths[channel][axis] = axis < 2 || planesMixed(channel, axis) > 0
                        ? estimates.get(channel).scales()[axis] : 0;
            }
        }
        record.setSigmas(widths, input.perChannel(channel -> Numbers.rounded(operators[channel].sigmaRange(), 3)));
        record.set(Option.MODE.key(), "denoise");
        NoiseOptions.asOptions(estimates).forEach((option, text) -> record.setMeasured(option, text, text));
        record.setPlainSummary(new PlainSummary(input, input.perChannel(channel -> estimates.get(channel)
                .noise()), widths, null));
        noteMixing(2);
        noteMixing(3);
    }

    /** Names all that a channel's estimate depends on. */
    private String key(int channel) {
        return channel + Option.MEASUREMENTS.stream().map(options::text).collect(Collectors.joining(";", ";", ";"))
                + across + input.channels.isChosen(channel);
    }

    private NoiseEstimate estimate(int channel, Progress progress) {
        return input.measurements.get("estimate " + key(channel), NoiseEstimate.class,
                () -> input.source(channel, progress).estimate(settings(channel)));
    }

    /** At the image's own usual brightness. */
    private void compareWithOwnNoise(int channel, NoiseEstimate common, Progress progress) {
        NoiseEstimate own = input.ownNoise(channel, 1, progress);
        double excess = common.noiseAt(own.usualBrightness()) / own.noise();
        if (excess > LARGEST_MISFIT) {
            record.noteOn(channel, Message.warning(Notes.CHANNEL, " has clearly less noise than was measured for all "
                    + "files, so it is smoothed less. It may have been taken with other settings."));
        } else if (excess < 1 / LARGEST_MISFIT) {
            record.noteOn(channel, "Some noise stays in ", Notes.CHANNEL, ", which has clearly more than was "
                    + "measured for all files. It may have been taken with other settings.");
        }
    }

    private void noteOn(int channel, NoiseEstimate estimate) {
        if (changes(channel) || !input.channels.isChosen(channel)) {
            return;
        } else if (estimate.noise() > 0) {
            record.noteOn(channel, "Nothing changed in ", Notes.CHANNEL, ", because its scales in x and y are 0.");
        } else if (isGiven(Option.NOISE, channel)) {
            record.noteOn(channel, "The noise is given as 0 for ", Notes.CHANNEL, ", so it is unchanged.");
        } else {
            record.noteOn(channel, "No noise was found in ", Notes.CHANNEL, ", so it is unchanged. If it was "
                    + "smoothed, deconvolved or segmented before, denoise the raw image instead.");
        }
    }

    /** To each side. */
    private int planesMixed(int channel, int axis) {
        return (int) operators[channel].halo()[input.renamed(axis)];
    }

    /** A stack does not always know what its planes are, so the user is told. */
    private void noteMixing(int axis) {
        int[] mixed = IntStream.range(0, operators.length).filter(channel -> planesMixed(channel, axis) > 0)
                .toArray();
        if (mixed.length == 0) {
            return;
        }
        String channels = mixed.length == input.channels.chosen.length ? "" : Arrays.stream(mixed).mapToObj(input::name)
                .collect(Collectors.joining(" and ", " in ", ""));
        record.note(Message.of(Message.Kind.MIXING, "Neighbouring ", axis == 2 ? "slices (z)" : "frames (t)",
                " were mixed where they agree", channels, ", up to ",
                Arrays.stream(mixed).map(channel -> planesMixed(channel, axis)).max().getAsInt(),
                " to each side. To keep them apart, ", Remedy.KEEP_PLANES_APART, "."));
    }

    @Override
    public NoiseEstimate measuredNoise(int channel) {
        return isGiven(Option.NOISE, channel) || isGiven(Option.GAIN, channel) || isGiven(Option.BRIGHTNESS, channel)
                ? null : estimate(channel, Progress.none());
    }

    /** A usual brightness of 0 is one that was not given. */
    @Override
    public boolean hasFewCounts(int channel) {
        NoiseEstimate estimate = estimate(channel, Progress.none());
        double usual = Math.abs(estimate.usualBrightness());
        return changes(channel) && usual > 0 && Math.max(usual, estimate.noise()) < FEW_COUNTS;
    }

    @Override
    public void conclude(RunStatistics statistics) {
        StringJoiner verdicts = new StringJoiner(" ");
        for (int channel = 0; channel < operators.length; channel++) {
            Optional<Verdict> loss = statistics.summary(channel).verdict().filter(verdict -> verdict.places() > 0);
            verdicts.add(!changes(channel) ? "nothing" : loss.isPresent() ? "structure"
                    : statistics.unseen.get(channel) ? "unchecked" : "noise");
            if (!statistics.unseen.get(channel)) {
                noteHelp(channel, statistics.summary(channel).gainFromFrames());
            }
            if (loss.isPresent()) {
                record.noteOn(channel, Message.warning("structure may be lost from ", Notes.CHANNEL, ". ",
                        Warnings.ofLoss(loss.get(), describe(loss.get().clearestPlace())), " ", advice(channel)));
            }
        }
        record.set(RunRecord.REMOVED, verdicts.toString());
    }

    /** Frames that were found too unlike to be mixed have not helped either. */
    private void noteHelp(int channel, OptionalDouble gain) {
        boolean refused = changes(channel) && across.includes(3) && input.dimensions()[input.renamed(3)] > 1
                && !isGiven(Option.SCALES, channel);
        if (gain.orElse(0) >= LITTLE_HELP) {
            record.noteOn(channel, "Neighbouring ", planesMixed(channel, 2) > 0 ? "slices and " : "", "time points "
                    + "lowered the error in ", Notes.CHANNEL, " by roughly ", 10 * Math.round(10 * gain.getAsDouble()),
                    " %, against denoising each plane alone.");
        } else if (gain.isPresent() || refused) {
            record.noteOn(channel, "Neighbouring time points hardly helped in ", Notes.CHANNEL, ". If the specimen "
                    + "jitters or drifts, register the movie first.");
        }
    }

    /** Counted as ImageJ counts: pixels from 0, and planes from 1. */
    private String describe(long[] at) {
        String plane = input.layout.describePlane((int) at[2], (int) at[3]);
        return "x=" + at[0] + ", y=" + at[1] + (plane.isEmpty() ? "" : ", " + plane);
    }

    private String advice(int channel) {
        return settings(channel).strength() > 1 ? "Lower strength."
                : isGiven(Option.NOISE, channel) && !input.measurements.hasCommonNoise()
                ? "Check the noise that was given." : "Compare that place with the input, and measure it there.";
    }

    @Override
    public Message memoryAdvice() {
        return Message.note(across == Option.Across.NONE || input.layout.slices * input.layout.frames == 1
                ? "close what else is open" : Remedy.KEEP_PLANES_APART);
    }

    @Override
    public Tiling tiling(int channel) {
        return Tiling.of(operators[channel]);
    }

    @Override
    public boolean changes(int channel) {
        return operators[channel].changesAnything();
    }

    @Override
    public Channel edges(int channel) {
        return null;
    }

    @Override
    public Operator operator(int channel, Progress progress) {
        return operators[channel];
    }

    @Override
    public double precision(int channel) {
        return operators[channel].sigmaRange();
    }

    @Override
    public Message whyUnchanged(int channel) {
        return Message.note("its noise is small beside its finest structure. Raise strength for more.");
    }
}
