package gpf.pipeline.task;

import gpf.Progress;
import gpf.Source;
import gpf.Tiling;
import gpf.image.Block;
import gpf.image.Channel;
import gpf.support.Moments;
import java.awt.Rectangle;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;

/** A channel of a task's input, or its guide, for the Op. It is sampled along the axes that the options mean. */
final class ChannelSource extends Source {
    private final TaskInput input;
    private final String key;
    private final Channel channel;
    private final Channel measured;
    private final Progress progress;

    /** The key is equal for equal channels. */
    ChannelSource(TaskInput input, String key, Channel channel, Progress progress) {
        super(input.layout.interval(), input.renamed(Intervals.dimensionsAsLongArray(input.measured.interval)));
        this.input = input;
        this.key = key;
        this.channel = channel;
        this.progress = progress;
        measured = input.measured.of(channel);
    }

    @Override
    protected RandomAccessibleInterval<? extends RealType<?>> read(Interval part) {
        return Block.read(channel, part, progress).view();
    }

    @Override
    protected double[] sample(long[] plane, Rectangle area) {
        progress.check();
        return measured.readValues((int) plane[input.renamed(2) - 2], (int) plane[input.renamed(3) - 2], area);
    }

    @Override
    protected Moments moments(Tiling tiling) {
        return input.measurements.get("moments " + key, Moments.class,
                () -> channel.moments(input.reach(tiling), progress));
    }
}
