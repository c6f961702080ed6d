package gpf;

import gpf.algorithm.bilateral.BilateralMethod;
import gpf.algorithm.denoise.DenoiseMethod;
import gpf.algorithm.denoise.DenoiseParameters;
import gpf.algorithm.denoise.NoiseProfile;
import gpf.algorithm.noise.AutoProfile;
import gpf.algorithm.noise.AutoRange;
import gpf.algorithm.noise.PlaneSource;
import gpf.support.Moments;
import java.awt.Rectangle;
import java.util.Arrays;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;

/**
 * One image as the Op sees it, whether it is held in memory or streamed from a file. It is measured, and gives an
 * {@link Operator}. This is internal: programs start at {@link BilateralGpf} or {@link GpfDenoiser}.
 */
public abstract class Source {
    final Interval interval;
    final long[] sampleSize;

    /** The estimators look at a part of this size, which may be the whole image. */
    protected Source(Interval interval, long[] sampleSize) {
        this.interval = new FinalInterval(interval);
        this.sampleSize = sampleSize.clone();
    }

    /** In the image's coordinates. Like the next two, it is called from several threads, and may throw to stop them. */
    protected abstract RandomAccessibleInterval<? extends RealType<?>> read(Interval part);

    /** An area of a plane of the measured part, row by row. The plane is given along the axes after x and y. */
    protected abstract double[] sample(long[] plane, Rectangle area);

    /** Of all that a run with these tiles may read. */
    protected abstract Moments moments(Tiling tiling);

    /** The guide is null if the image follows its own edges. */
    public final Operator filter(GpfSettings settings, Source guide) {
        Arguments.requireOnePerAxis(interval, settings.sigmas().length, "sigma");
        boolean published = settings.degree().isPresent();
        Tiling tiling = Tiling.ofFilter(interval, settings);
        Moments ofInput = guide != null || published ? moments(tiling) : null;
        // Only the published algorithm needs to know anything of the guide: its mean.
        Moments ofGuide = guide == null ? null : published ? guide.moments(tiling) : new Moments();
        return new Operator(this, guide, new BilateralMethod(dimensions(), settings.parameters(), ofInput, ofGuide),
                null, settings.sigmas(), settings.sigmaRange());
    }

    /** Reads no pixels if the settings have an estimate with its gain. */
    public final Operator denoiser(DenoiseSettings settings) {
        NoiseEstimate estimate = estimate(settings);
        DenoiseParameters parameters = new DenoiseParameters(estimate.profile, settings.strength(), dimensions(),
                settings.timeAxis(interval.numDimensions()));
        return new Operator(this, null, DenoiseMethod.of(parameters, settings.removesHotPixels(), dimensions()),
                estimate, parameters.sigmas(), parameters.sigmaRange());
    }

    /** Measures what the settings do not give. */
    public final NoiseEstimate estimate(DenoiseSettings settings) {
        NoiseProfile given = settings.given();
        if (given.scales() != null) {
            Arguments.requireOnePerAxis(interval, given.scales().length, "scale");
        }
        return given.isComplete() ? settings.estimate().get()
                : new NoiseEstimate(AutoProfile.measure(planes(), sampleSize, settings::mayMix, given));
    }

    /** A part of an estimate, for {@link DenoiseSettings#withEstimate}. What is NaN or null will be measured. */
    public static NoiseEstimate given(double noise, double gain, double[] brightness, double[] correlation,
            double[] scales) {
        return new NoiseEstimate(new NoiseProfile(noise, gain, brightness, correlation, scales));
    }

    /** All but the scales, which are 0, on this share of the usual sample. */
    public final NoiseEstimate noise(double share) {
        return new NoiseEstimate(AutoProfile.measureNoise(planes(), sampleSize, share));
    }

    /** For the sigmas of a Gaussian. The guide may be null. */
    public final RangeEstimate autoRange(Source guide, double[] sigmas) {
        AutoRange found = AutoRange.measure(planes(), guide == null ? null : guide.planes(), sampleSize, sigmas);
        return new RangeEstimate(new NoiseEstimate(found.noise), found.sigmaRange);
    }

    final PlaneSource planes() {
        if (Intervals.isEmpty(interval) || Arrays.stream(sampleSize).limit(2).anyMatch(n -> n > Integer.MAX_VALUE)) {
            throw new IllegalArgumentException("noise cannot be measured in an image of "
                    + Arguments.describe(interval));
        }
        return this::sample;
    }

    private long[] dimensions() {
        return Intervals.dimensionsAsLongArray(interval);
    }
}
