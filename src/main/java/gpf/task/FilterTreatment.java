package gpf.task;

import gpf.GpfSettings;
import gpf.Progress;
import gpf.engine.BilateralMethod;
import gpf.engine.FilterParameters;
import gpf.engine.TileMethod;
import gpf.engine.plan.Footprint;
import gpf.engine.tile.Edge;
import gpf.engine.tile.SpatialKernel;
import gpf.inspection.Findings;
import gpf.noise.AutoRange;
import gpf.options.GuideChoice;
import gpf.options.Option;
import gpf.options.Options;
import gpf.support.Crew;
import gpf.support.Message;
import gpf.support.Moments;
import gpf.support.Notes;
import gpf.support.Numbers;
import gpf.volume.Channel;
import gpf.volume.Layout;
import gpf.volume.Volume;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The bilateral filter, with the sigmas that the options give. */
final class FilterTreatment implements Treatment {
    /** Below this, the nearest neighbours have less than a hundredth of the weight. */
    private static final double NARROW_SIGMA = 0.33;

    private final Subject subject;
    private final Options options;
    private final Resolved resolved;
    private final Guides guides;
    private final SpatialKernel.Shape shape;
    /** In pixels; for a box, its whole radii. */
    private final double[] sigmas;
    private final Edge edge;
    /** 0 where a channel is left as it is. */
    private final double[] sigmaRanges;
    /** NaN unless it was measured. */
    private final double[] noise;

    FilterTreatment(Subject subject, Volume guideImage, Options options, Resolved resolved) {
        this.subject = subject;
        this.options = options;
        this.resolved = resolved;
        guides = new Guides(options.get(Option.GUIDE), subject.volume, subject.intensities, guideImage);
        shape = SpatialKernel.Shape.valueOf(options.get(Option.KERNEL).name());
        double[] asked = PixelSigmas.of(options, subject.layout, subject.metadata);
        sigmas = isBox() ? Arrays.stream(asked).map(shape::radius).toArray() : asked;
        // Refuses sigmas that the Op would refuse, before any work is done.
        edge = Edge.valueOf(GpfSettings.of(sigmas, 1).withBorder(options.get(Option.BORDER)).border().name());
        if (!options.get(Option.DEGREE).isPresent()) {
            BilateralMethod.anticipate(subject.pixels(), window(), guides.isGuided(0));
        }
        double[] given = options.get(Option.SIGMA_RANGE);
        subject.requireOnePerChannel(Option.SIGMA_RANGE, given.length);
        sigmaRanges = subject.perChannel(channel -> given.length == 0 ? 0 : given[channel % given.length]);
        noise = subject.perChannel(channel -> Double.NaN);
        resolved.setSigmas(new double[][] {sigmas}, sigmaRanges);
        resolved.setPlainSummary(new PlainSummary(subject, null, new double[][] {sigmas}, sigmaRanges));
        noteIdleOptions();
        noteVanishedRadii(asked);
        Optional.ofNullable(PixelSigmas.assumption(options, subject.layout, subject.metadata))
                .ifPresent(resolved::note);
    }

    private boolean isBox() {
        return shape == SpatialKernel.Shape.BOX;
    }

    private void noteVanishedRadii(double[] asked) {
        for (int axis = 0; axis < asked.length; axis++) {
            if (asked[axis] > 0 && sigmas[axis] == 0) {
                resolved.note("Nothing is mixed along " + "xyzt".charAt(axis) + ", because the box's radius there, "
                        + Numbers.format(Numbers.rounded(asked[axis], 3)) + " pixels, is rounded to 0.");
            }
        }
    }

    private void noteIdleOptions() {
        Layout layout = subject.layout;
        if (options.get(Option.SIGMA_Z) != 0 && layout.slices == 1) {
            resolved.note(Option.SIGMA_Z, " has no effect, because " + subject.whyNoPlanesAlong(2),
                    layout.frames > 1 ? Message.note(" Use ", Option.SIGMA_T, " to mix them.") : "");
        }
        if (options.get(Option.SIGMA_T) > 0 && layout.frames == 1) {
            resolved.note(Option.SIGMA_T, " has no effect, because " + subject.whyNoPlanesAlong(3),
                    layout.slices > 1 ? Message.note(" Use ", Option.SIGMA_Z, " to mix them.") : "");
        }
        if (options.get(Option.DEGREE).isPresent()
                && options.get(Option.TOLERANCE) != GpfSettings.DEFAULT_TOLERANCE) {
            resolved.note(Option.TOLERANCE, " has no effect, because a fixed degree keeps none.");
        }
        if (options.get(Option.GUIDE).kind == GuideChoice.Kind.CHANNEL && layout.channels == 1) {
            resolved.note(Option.GUIDE, " has no effect, because it names the only channel.");
        }
    }

    @Override
    public void measure(Progress progress) {
        if (options.get(Option.SIGMA_RANGE).length > 0) {
            return;
        }
        List<AutoRange> ranges = Crew.map(followsLuminance() ? 1 : sigmaRanges.length, channel -> autoRange(channel,
                progress));
        for (int channel = 0; channel < noise.length; channel++) {
            AutoRange measured = ranges.get(channel % ranges.size());
            sigmaRanges[channel] = measured.sigmaRange;
            noise[channel] = measured.noise;
            if (measured.sigmaRange == 0) {
                resolved.noteOn(channel, "No noise was found in ", Notes.CHANNEL,
                        ", so it is unchanged. Give ", Option.SIGMA_RANGE, " a number to filter it anyway.");
            }
        }
        resolved.setSigmas(new double[][] {sigmas}, sigmaRanges);
        resolved.setPlainSummary(new PlainSummary(subject, noise, new double[][] {sigmas}, sigmaRanges));
        resolved.set(Option.NOISE.key(), Resolved.join(noise));
        resolved.setMeasured(Option.SIGMA_RANGE, Resolved.join(sigmaRanges),
                Arrays.stream(sigmaRanges).allMatch(value -> value > 0));
    }

    /** Colours that follow their own luminance share its range sigma, or they would get fringes after all. */
    private boolean followsLuminance() {
        return options.get(Option.GUIDE).kind == GuideChoice.Kind.LUMINANCE;
    }

    private AutoRange autoRange(int channel, Progress progress) {
        boolean shared = followsLuminance();
        // The search knows only Gaussians, so it gets the one with the box's variance.
        double[] widths = isBox() ? Arrays.stream(sigmas).map(radius -> Math.sqrt(radius * (radius + 1) / 3)).toArray()
                : sigmas;
        String key = "range " + (shared ? "" : channel) + guides.key(channel) + Arrays.toString(widths);
        return subject.measurements.get(key, AutoRange.class, () -> AutoRange.measure(
                subject.sample(shared ? edges(channel) : subject.values(channel), progress),
                shared || edges(channel) == null ? null : subject.sample(edges(channel), progress),
                subject.sampleSize(), widths));
    }

    @Override
    public Footprint footprint(int channel) {
        return Footprint.ofFilter(window());
    }

    private SpatialKernel[] window() {
        return SpatialKernel.of(shape, sigmas, subject.dimensions(), edge);
    }

    @Override
    public boolean changes(int channel) {
        return sigmaRanges[channel] > 0;
    }

    @Override
    public Channel edges(int channel) {
        return guides.isGuided(channel) ? guides.edges(channel) : null;
    }

    @Override
    public TileMethod method(int channel, Progress progress) {
        Channel edges = edges(channel);
        OptionalInt degree = options.get(Option.DEGREE);
        Footprint footprint = footprint(channel);
        Moments ofInput = edges != null || degree.isPresent() ? subject.moments(channel, footprint, progress) : null;
        // Only the published algorithm needs to know anything of the guide: its mean.
        Moments ofGuide = edges == null ? null
                : degree.isPresent() ? subject.moments(guides.key(channel), edges, footprint, progress) : new Moments();
        return new BilateralMethod(subject.dimensions(), new FilterParameters(shape, sigmas, edge,
                sigmaRanges[channel], options.get(Option.TOLERANCE), degree), ofInput, ofGuide);
    }

    @Override
    public double precision(int channel) {
        return guides.isGuided(channel) ? 0 : sigmaRanges[channel];
    }

    @Override
    public double measuredNoise(int channel) {
        return followsLuminance() ? Double.NaN : noise[channel];
    }

    @Override
    public Findings.Care care() {
        return Findings.Care.QUICK;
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
