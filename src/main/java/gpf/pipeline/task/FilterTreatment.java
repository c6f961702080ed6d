package gpf.pipeline.task;

import gpf.GpfSettings;
import gpf.JointChannels;
import gpf.Kernel;
import gpf.LoopWarmUp;
import gpf.NoiseEstimate;
import gpf.Operator;
import gpf.Progress;
import gpf.RangeEstimate;
import gpf.Source;
import gpf.Tiling;
import gpf.image.Channel;
import gpf.image.Layout;
import gpf.image.Volume;
import gpf.pipeline.options.GuideChoice;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.support.Message;
import gpf.support.Notes;
import gpf.support.Numbers;
import gpf.support.Refusal;
import gpf.support.WorkerPool;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.util.Intervals;

/** The bilateral filter, with the sigmas that the options give. */
final class FilterTreatment implements Treatment {
    /** Below this, the nearest neighbours have less than a hundredth of the weight. */
    private static final double NARROW_SIGMA = 0.33;

    private final TaskInput input;
    private final Options options;
    private final RunRecord record;
    private final Guides guides;
    /** In pixels; for a box, its whole radii. */
    private final double[] sigmas;
    private final Tiling tiling;
    /** 0 where a channel is left as it is. */
    private final double[] sigmaRanges;
    /** Null where nothing was measured. */
    private final NoiseEstimate[] estimates;

    FilterTreatment(TaskInput input, Volume guideImage, Options options, RunRecord record) {
        this.input = input;
        this.options = options;
        this.record = record;
        guides = new Guides(options.get(Option.GUIDE), input.volume, input.intensities, guideImage);
        double[] asked = PixelSigmas.of(options, input.layout, input.metadata);
        sigmas = isBox() ? Arrays.stream(asked).map(Kernel.BOX::radius).toArray() : asked;
        GpfSettings anyRange = settings(1);
        tiling = Tiling.ofFilter(input.layout.interval(), anyRange);
        sigmaRanges = input.perChannel(channel -> !input.channels.isChosen(channel) || isAuto(channel) ? 0
                : input.channels.get(Option.SIGMA_RANGE, channel));
        estimates = new NoiseEstimate[sigmaRanges.length];
        if (joinsChannels()) {
            expectChannels();
        } else {
            LoopWarmUp.forFilter(input.layout.interval(), anyRange, guides.isGuided(input.channels.chosen[0]));
        }
        record.setSigmas(new double[][] {sigmas}, sigmaRanges);
        record.setPlainSummary(new PlainSummary(input, null, new double[][] {sigmas}, sigmaRanges));
        noteIdleOptions();
        noteVanishedRadii(asked);
        Optional.ofNullable(PixelSigmas.assumption(options, input.layout, input.metadata))
                .ifPresent(record::note);
    }

    private boolean isAuto(int channel) {
        return input.channels.isChosen(channel) && input.channels.get(Option.SIGMA_RANGE, channel) == null;
    }

    private boolean joinsChannels() {
        return options.get(Option.GUIDE).kind == GuideChoice.Kind.CHANNELS && input.channels.chosen.length > 1;
    }

    private void expectChannels() {
        if (options.get(Option.DEGREE).isPresent()) {
            throw new Refusal(Option.GUIDE.at(GuideChoice.CHANNELS), " is summed directly, so it takes no ",
                    Option.DEGREE, ".");
        }
        double[] anyRanges = new double[input.channels.chosen.length];
        Arrays.fill(anyRanges, 1);
        new JointChannels(input.layout.interval(), settings(1), anyRanges).expect(
                Intervals.numElements(input.cutout.interval), Option.GUIDE.at("luminance"),
                input.layout.channels == 3 ? "" : Message.note(" for three channels, or ",
                Option.GUIDE.at("channel:1")));
    }

    /** Null for a channel that is filtered alone. */
    private JointChannels joint(int channel) {
        List<Integer> all = together(channel);
        return all.size() == 1 ? null : new JointChannels(input.layout.interval(), settings(1),
                all.stream().mapToDouble(each -> sigmaRanges[each]).toArray());
    }

    /** A channel without noise is copied, and has no part in the weight. */
    @Override
    public List<Integer> together(int channel) {
        return !joinsChannels() || !changes(channel) ? Collections.singletonList(channel)
                : IntStream.range(0, sigmaRanges.length).filter(this::changes).boxed().collect(Collectors.toList());
    }

    private boolean isBox() {
        return options.get(Option.KERNEL) == Kernel.BOX;
    }

    private GpfSettings settings(double sigmaRange) {
        GpfSettings settings = GpfSettings.of(sigmas, sigmaRange).withBorder(options.get(Option.BORDER))
                .withKernel(options.get(Option.KERNEL)).withTolerance(options.get(Option.TOLERANCE));
        OptionalInt degree = options.get(Option.DEGREE);
        return degree.isPresent() ? settings.withDegree(degree.getAsInt()) : settings;
    }

    private void noteVanishedRadii(double[] asked) {
        for (int axis = 0; axis < asked.length; axis++) {
            if (asked[axis] > 0 && sigmas[axis] == 0) {
                record.note("Nothing is mixed along " + "xyzt".charAt(axis) + ", because the box's radius there, "
                        + Numbers.format(Numbers.rounded(asked[axis], 3)) + " pixels, is rounded to 0.");
            }
        }
    }

    private void noteIdleOptions() {
        Layout layout = input.layout;
        if (options.get(Option.SIGMA_Z) != 0 && layout.slices == 1) {
            record.note(Option.SIGMA_Z, " has no effect, because " + input.whyNoPlanesAlong(2),
                    layout.frames > 1 ? Message.note(" Use ", Option.SIGMA_T, " to mix them.") : "");
        }
        if (options.get(Option.SIGMA_T) > 0 && layout.frames == 1) {
            record.note(Option.SIGMA_T, " has no effect, because " + input.whyNoPlanesAlong(3),
                    layout.slices > 1 ? Message.note(" Use ", Option.SIGMA_Z, " to mix them.") : "");
        }
        if (options.get(Option.DEGREE).isPresent()
                && options.get(Option.TOLERANCE) != GpfSettings.DEFAULT_TOLERANCE) {
            record.note(Option.TOLERANCE, " has no effect, because a fixed degree keeps none.");
        }
        if (options.get(Option.GUIDE).kind == GuideChoice.Kind.CHANNEL && layout.channels == 1) {
            record.note(Option.GUIDE, " has no effect, because it names the only channel.");
        } else if (options.get(Option.GUIDE).kind == GuideChoice.Kind.CHANNELS && !joinsChannels()) {
            record.note(Option.GUIDE, " has no effect, because only one channel is filtered.");
        }
    }

    @Override
    public void measure(Progress progress) {
        if (!input.channels.leavesOpen(Option.SIGMA_RANGE)) {
            return;
        }
        int[] open = IntStream.range(0, sigmaRanges.length).filter(this::isAuto).toArray();
        List<RangeEstimate> ranges = WorkerPool.map(followsLuminance() ? 1 : open.length,
                index -> autoRange(open[index], progress));
        for (int index = 0; index < open.length; index++) {
            int channel = open[index];
            RangeEstimate measured = ranges.get(index % ranges.size());
            sigmaRanges[channel] = measured.sigmaRange;
            estimates[channel] = measured.noise;
            if (measured.sigmaRange == 0) {
                record.noteOn(channel, "No noise was found in ", Notes.CHANNEL,
                        ", so it is unchanged. Give ", Option.SIGMA_RANGE, " a number to filter it anyway.");
            }
        }
        double[] noise = input.perChannel(channel -> estimates[channel] == null ? Double.NaN
                : estimates[channel].noise());
        record.setSigmas(new double[][] {sigmas}, sigmaRanges);
        record.setPlainSummary(new PlainSummary(input, noise, new double[][] {sigmas}, sigmaRanges));
        record.set(Option.NOISE.key(), RunRecord.join(noise));
        String used = RunRecord.join(sigmaRanges);
        record.setMeasured(Option.SIGMA_RANGE, used, used.replaceAll("(?<!\\S)0(?!\\S)", "auto"));
    }

    /** Colours that follow their own luminance share its range sigma, or they would get fringes after all. */
    private boolean followsLuminance() {
        return options.get(Option.GUIDE).kind == GuideChoice.Kind.LUMINANCE;
    }

    private RangeEstimate autoRange(int channel, Progress progress) {
        boolean shared = followsLuminance();
        // The search knows only Gaussians, so it gets the one with the box's variance.
        double[] widths = isBox() ? Arrays.stream(sigmas).map(radius -> Math.sqrt(radius * (radius + 1) / 3)).toArray()
                : sigmas;
        String key = "range " + (shared ? "" : channel) + guides.key(channel) + Arrays.toString(widths);
        return input.measurements.get(key, RangeEstimate.class, () -> shared
                ? guide(channel, progress).autoRange(null, widths)
                : input.source(channel, progress).autoRange(guide(channel, progress), widths));
    }

    @Override
    public Tiling tiling(int channel) {
        JointChannels joint = joint(channel);
        return joint == null ? tiling : joint.tiling();
    }

    @Override
    public boolean changes(int channel) {
        return sigmaRanges[channel] > 0;
    }

    @Override
    public Channel edges(int channel) {
        return guides.isGuided(channel) ? guides.edges(channel) : null;
    }

    private Source guide(int channel, Progress progress) {
        Channel edges = edges(channel);
        return edges == null ? null : new ChannelSource(input, guides.key(channel), edges, progress);
    }

    @Override
    public Operator operator(int channel, Progress progress) {
        JointChannels joint = joint(channel);
        return joint != null ? joint.operator(input.source(channel, progress))
                : input.source(channel, progress).filter(settings(sigmaRanges[channel]), guide(channel, progress));
    }

    @Override
    public double precision(int channel) {
        return guides.isGuided(channel) ? 0 : sigmaRanges[channel];
    }

    @Override
    public NoiseEstimate measuredNoise(int channel) {
        return followsLuminance() ? null : estimates[channel];
    }

    @Override
    public Message memoryAdvice() {
        return Message.note("use smaller sigmas");
    }

    @Override
    public Message whyUnchanged(int channel) {
        return Arrays.stream(sigmas).allMatch(sigma -> sigma < NARROW_SIGMA)
                ? Message.note("the spatial sigmas are too small to reach a neighbour. Raise ", Option.SIGMA_XY, ".")
                : Message.note("its pixels are either equal or differ by more than ", Option.SIGMA_RANGE, ", ",
                Numbers.format(sigmaRanges[channel]), ". Give ", Option.SIGMA_RANGE, " a larger number for more.");
    }
}
