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

    static String describe(Interval interval) {
        return Arrays.toString(Intervals.minAsLongArray(interval)) + " to "
                + Arrays.toString(Intervals.maxAsLongArray(interval));
    }
}
