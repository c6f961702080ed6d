package gpf;

import gpf.algorithm.bilateral.ChannelsMethod;
import gpf.algorithm.tile.Aliasing;
import gpf.algorithm.tile.Rasters;
import gpf.support.Dither;
import gpf.support.Message;
import gpf.support.Refusal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/** The filter with one weight for several channels. This is internal: programs start at {@link BilateralGpf}. */
public final class JointChannels {
    private static final double MOST_HOURS = 1;

    private final GpfSettings settings;
    private final ChannelsMethod method;
    private final Tiling tiling;

    /** The interval and the settings are those of one channel. Each channel has a range sigma above 0. */
    public JointChannels(Interval channel, GpfSettings settings, double[] sigmaRanges) {
        this.settings = settings;
        method = new ChannelsMethod(Intervals.dimensionsAsLongArray(channel), settings.parameters(), sigmaRanges);
        tiling = new Tiling(channel, method.footprint());
    }

    /** Refuses a window that is too wide for so many pixels, with the advice of what to use. Else it gets ready. */
    public void expect(double pixels, Object... instead) {
        double hours = method.hoursOfWideWindow(pixels);
        if (hours > MOST_HOURS) {
            throw new Refusal("one weight for all channels costs more the wider its window is, and this one would keep "
                    + "a core busy for " + (hours < 2 ? "over an hour" : "about " + Math.round(hours) + " hours")
                    + ". Use smaller sigmas, or ", Message.note(instead), ".");
        }
        method.anticipate();
    }

    public Tiling tiling() {
        return tiling;
    }

    /** For a {@link TiledRun}, which is given all channels. */
    public Operator operator(Source first) {
        return new Operator(first, null, method, null, settings.sigmas(), settings.sigmaRange());
    }

    /** The arguments have been checked, and the output has pixels. */
    static RunSummary filter(RandomAccessibleInterval<? extends RealType<?>> input, int axis,
            RandomAccessibleInterval<? extends RealType<?>> output, GpfSettings settings, double[] sigmaRanges,
            Monitor monitor) {
        int[] joined = IntStream.range(0, sigmaRanges.length).filter(c -> sigmaRanges[c] > 0).toArray();
        int[] copied = IntStream.range(0, sigmaRanges.length).filter(c -> sigmaRanges[c] == 0).toArray();
        Progress progress = Progress.of(monitor);
        RunSummary[] summary = {RunSummary.EMPTY};
        Aliasing.fill(output, Collections.singletonList(input), progress::check, target -> {
            if (joined.length > 0) {
                new JointChannels(Views.hyperSlice(input, axis, input.min(axis)), settings.without(axis),
                        Arrays.stream(joined).mapToDouble(c -> sigmaRanges[c]).toArray())
                        .fill(slices(input, axis, joined), slices(target, axis, joined), progress)
                        .forEach(ofChannel -> summary[0] = summary[0].plus(ofChannel));
            }
            for (int c : copied) {
                Rasters.copy(slices(input, axis, c).get(0), slices(target, axis, c).get(0));
            }
        });
        return summary[0];
    }

    private List<RunSummary> fill(List<RandomAccessibleInterval<? extends RealType<?>>> inputs,
            List<RandomAccessibleInterval<? extends RealType<?>>> outputs, Progress progress) {
        long pixels = Intervals.numElements(outputs.get(0));
        expect(pixels, "filterGuided with the luminance as the guide");
        TiledRun run = new TiledRun(operator(new ImgSource(inputs.get(0), Monitor.NONE)), tiling.cutToFit(),
                Rasters.first(outputs.get(0)) instanceof IntegerType ? Dither.WHOLE : null, pixels, progress);
        run.fill(inputs, outputs, tile -> true);
        return run.finish();
    }

    private static List<RandomAccessibleInterval<? extends RealType<?>>> slices(
            RandomAccessibleInterval<? extends RealType<?>> image, int axis, int... channels) {
        return Arrays.stream(channels).mapToObj(c -> Views.hyperSlice(image, axis, image.min(axis) + c))
                .collect(Collectors.toList());
    }
}
