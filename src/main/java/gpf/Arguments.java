package gpf;

import java.util.Arrays;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** The checks on the arguments of the API. */
final class Arguments {
    private Arguments() {
    }

    static void requireOnePerAxis(Interval input, int count, String name) {
        if (count != input.numDimensions()) {
            throw new IllegalArgumentException("there must be one " + name + " per axis: the input has "
                    + input.numDimensions() + " axes, but there are " + count + " " + name + "s");
        }
    }

    static void requirePixels(Interval input) {
        if (Intervals.isEmpty(input)) {
            throw new IllegalArgumentException("the input must have pixels, but is " + describe(input));
        }
    }

    static void requireWithin(Interval input, Interval output) {
        if (output.numDimensions() != input.numDimensions() || !Intervals.contains(input, output)) {
            throw new IllegalArgumentException("the output must lie within the input's interval, " + describe(input)
                    + ", but is " + describe(output));
        }
    }

    static void requireGuideFits(Interval input, Interval guide) {
        if (guide.numDimensions() != input.numDimensions() || !Intervals.equals(guide, input)) {
            throw new IllegalArgumentException("the guide must have the input's interval, " + describe(input)
                    + ", not " + describe(guide));
        }
    }

    static void requireChannelAxis(Interval input, int axis) {
        GpfSettings.require(input.numDimensions() > 1 && axis >= 0 && axis < input.numDimensions(),
                "the channels must be one of two or more axes, counted from 0", axis);
    }

    static void requireChannels(Interval input, int axis, Interval output, GpfSettings settings, double[] sigmaRanges) {
        requireOnePerAxis(input, settings.sigmas().length, "sigma");
        requireWithin(input, output);
        requireChannelAxis(input, axis);
        GpfSettings.require(settings.sigmas()[axis] == 0, "the sigma along the channels must be 0",
                settings.sigmas()[axis]);
        GpfSettings.require(!settings.degree().isPresent(), "with one weight for all channels, the degree must be "
                + "automatic", settings.degree().orElse(0));
        long channels = input.dimension(axis);
        GpfSettings.require(output.dimension(axis) == channels, "the output must have all " + channels + " channels",
                output.dimension(axis));
        GpfSettings.require(sigmaRanges.length == channels && Arrays.stream(sigmaRanges).allMatch(sigma -> sigma == 0
                || sigma >= Double.MIN_NORMAL && Double.isFinite(sigma)), "each of the " + channels + " channels must "
                + "have a range sigma of 0 or more", Arrays.toString(sigmaRanges));
    }

    static String describe(Interval interval) {
        return Arrays.toString(Intervals.minAsLongArray(interval)) + " to "
                + Arrays.toString(Intervals.maxAsLongArray(interval));
    }
}
