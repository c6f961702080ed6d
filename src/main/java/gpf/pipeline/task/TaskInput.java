package gpf.pipeline.task;

import gpf.NoiseEstimate;
import gpf.Progress;
import gpf.Tiling;
import gpf.image.Channel;
import gpf.image.Cutout;
import gpf.image.Intensities;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.StoredAxes;
import gpf.image.Volume;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.support.Words;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** The volume that a task works on, in the intensities that ImageJ displays. */
final class TaskInput {
    /** Around a smaller region, this much is measured along x and y, and along z and t if they are mixed. */
    private static final long[] LEAST_MEASURED = {512, 512, 32, 8};
    /** An image with no more pixels in a channel costs little to sample, so its regions are all treated like it. */
    private static final double SMALL_IMAGE = 1 << 23;

    final Volume volume;
    final Layout layout;
    final Metadata metadata;
    final Intensities intensities;
    final Measurements measurements;
    final ChannelOptions channels;
    /** What becomes the result, and the part from which all that is automatic is taken. */
    final Cutout cutout;
    final Cutout measured;
    /** Whether the options, and all that is measured, have as t what the image has as z. */
    final boolean slicesAreFrames;

    TaskInput(Volume volume, Options options, Measurements measurements) {
        this.volume = volume;
        this.measurements = measurements;
        layout = volume.layout();
        metadata = volume.metadata();
        if (measurements.hasCommonNoise() && options.get(Option.NOISE).size() != layout.channels) {
            throw new IllegalArgumentException("the noise was measured once, on "
                    + Words.counted(String.valueOf(options.get(Option.NOISE).size()), "channel")
                    + ", and this image has " + layout.channels + ". Denoise it in a run of its own.");
        }
        channels = new ChannelOptions(options, layout.channels);
        intensities = new Intensities(layout, metadata.calibration);
        slicesAreFrames = options.denoises() && options.get(Option.ACROSS) == Option.Across.T
                && (metadata.storedAxes.guessed || metadata.storedAxes.likeImageJ)
                && StoredAxes.slicesMayBeFrames(layout, metadata.calibration);
        cutout = metadata.cutout != null ? metadata.cutout : new Cutout(layout, layout.interval());
        measured = cutout.widenedTo(IntStream.range(0, LEAST_MEASURED.length).map(this::renamed)
                .mapToLong(axis -> pixels() <= SMALL_IMAGE ? Integer.MAX_VALUE
                : mayMix(options, axis) ? LEAST_MEASURED[axis] : 1).toArray());
    }

    /** From an axis of the image to that of the options, and back. */
    int renamed(int axis) {
        return slicesAreFrames && axis >= 2 ? 5 - axis : axis;
    }

    /** Likewise, for a value along each axis. */
    double[] renamed(double[] values) {
        return IntStream.range(0, values.length).mapToDouble(axis -> values[renamed(axis)]).toArray();
    }

    long[] renamed(long[] values) {
        return IntStream.range(0, values.length).mapToLong(axis -> values[renamed(axis)]).toArray();
    }

    private static boolean mayMix(Options options, int axis) {
        return options.denoises() ? options.get(Option.ACROSS).includes(axis)
                : axis < 2 || options.get(axis == 2 ? Option.SIGMA_Z : Option.SIGMA_T) != 0;
    }

    ChannelSource source(int channel, Progress progress) {
        return new ChannelSource(this, "#" + channel, values(channel), progress);
    }

    /** A channel's own noise, whatever the options give. If it is not yet known, this share of a sample is read. */
    NoiseEstimate ownNoise(int channel, double share, Progress progress) {
        return measurements.get("noise " + channel, NoiseEstimate.class, () -> source(channel, progress).noise(share));
    }

    long[] dimensions() {
        return Intervals.dimensionsAsLongArray(layout.interval());
    }

    private double pixels() {
        return Intervals.numElements(layout.interval());
    }

    Channel values(int channel) {
        return intensities.displayed(Channel.raw(volume, channel));
    }

    /** The part of the image that is measured or filtered, with its halo. */
    Interval reach(Tiling tiling) {
        return Intervals.union(measured.interval, tiling.inputFor(cutout.interval));
    }

    double[] perChannel(IntToDoubleFunction value) {
        return IntStream.range(0, layout.channels).mapToDouble(value).toArray();
    }

    /** For messages. */
    String name(int channel) {
        return layout.channels == 1 ? "the image" : "channel " + (channel + 1);
    }

    /** Ends a sentence on why there are no slices (axis 2) or no frames (axis 3). */
    String whyNoPlanesAlong(int axis) {
        if (dimensions()[renamed(5 - axis)] > 1) {
            return "the planes of this image are " + (axis == 2 ? "frames." : "slices.");
        }
        return layout.storedChannels() > 1 ? "the planes of this image are channels, which never mix."
                : "this image has only one plane.";
    }
}
