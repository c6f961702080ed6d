package gpf.task;

import gpf.engine.tile.Moments;
import gpf.options.Option;
import gpf.tiles.Progress;
import gpf.volume.Channel;
import gpf.volume.Intensities;
import gpf.volume.Layout;
import gpf.volume.Metadata;
import gpf.volume.Volume;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.util.Intervals;

/** The volume that a task works on, in the intensities that ImageJ displays. */
final class Subject {
    final Volume volume;
    final Layout layout;
    final Metadata metadata;
    final Intensities intensities;
    final Measurements measurements;

    Subject(Volume volume, Measurements measurements) {
        this.volume = volume;
        this.measurements = measurements;
        layout = volume.layout();
        metadata = volume.metadata();
        intensities = new Intensities(layout, metadata.calibration);
    }

    long[] dimensions() {
        return Intervals.dimensionsAsLongArray(layout.interval());
    }

    double pixels() {
        return Intervals.numElements(layout.interval());
    }

    Channel values(int channel) {
        return intensities.displayed(Channel.raw(volume, channel));
    }

    Moments moments(int channel, Progress progress) {
        return moments("#" + channel, values(channel), progress);
    }

    Moments moments(String key, Channel channel, Progress progress) {
        return measurements.get("moments " + key, Moments.class, () -> channel.moments(layout.interval(), progress));
    }

    double[] perChannel(IntToDoubleFunction value) {
        return IntStream.range(0, layout.channels).mapToDouble(value).toArray();
    }

    void requireOnePerChannel(Option<?> option, int given) {
        if (given > 1 && given != layout.channels) {
            throw new IllegalArgumentException(option.key() + " has " + given + " values, but the image has "
                    + layout.channels + (layout.channels == 1 ? " channel" : " channels"));
        }
    }

    /** For messages. */
    String name(int channel) {
        return layout.channels == 1 ? "the image" : "channel " + (channel + 1);
    }

    /** Ends a sentence on why there are no slices (axis 2) or no frames (axis 3). */
    String whyNoPlanesAlong(int axis) {
        if (dimensions()[5 - axis] > 1) {
            return "the planes of this image are " + (axis == 2 ? "frames." : "slices.");
        }
        return layout.storedChannels() > 1 ? "the planes of this image are channels, which never mix."
                : "this image has only one plane.";
    }
}
