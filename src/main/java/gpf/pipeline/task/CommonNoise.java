package gpf.pipeline.task;

import gpf.NoisePool;
import gpf.Progress;
import gpf.image.Layout;
import gpf.image.Volume;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.support.WorkerPool;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Measures the noise once for many images: on one of them, or on patches from several. */
public final class CommonNoise {
    private final Options options;
    private final int images;
    /**
     * By kind. Images with other channels or another type come from another detector, and a thumbnail or a line scan
     * would cut all patches down to its size.
     */
    private final Map<String, Pool> pools = new LinkedHashMap<>();

    private static final class Pool {
        final List<NoisePool> channels = new ArrayList<>();
        int count;
    }

    /** About this many images will be added. */
    public CommonNoise(Options options, int images) {
        this.options = options;
        this.images = images;
    }

    /** The options that give every image what a run on this one would measure. */
    public static Map<Option<?>, String> of(Volume volume, Options options, Progress progress) {
        TaskInput input = new TaskInput(volume, options, new Measurements());
        return NoiseOptions.asOptions(WorkerPool.map(input.layout.channels, channel -> input.source(channel, progress)
                .estimate(NoiseOptions.settings(options, input.channels, channel))));
    }

    /** The volume may be closed afterwards. */
    public void add(Volume volume, Progress progress) {
        TaskInput input = new TaskInput(volume, options, new Measurements());
        Layout layout = input.layout;
        Pool pool = pools.computeIfAbsent(layout.channels + " " + layout.type + " "
                + (Math.min(layout.width, layout.height) < NoisePool.SIDE), kind -> new Pool());
        for (int channel = 0; channel < layout.channels; channel++) {
            if (channel == pool.channels.size()) {
                pool.channels.add(new NoisePool(NoiseOptions.settings(options, input.channels, channel), images));
            }
            pool.channels.get(channel).add(input.source(channel, progress));
        }
        pool.count++;
    }

    /** How many of the images are of the commonest kind. Only they are measured. */
    public int count() {
        return pools.values().stream().mapToInt(pool -> pool.count).max().orElse(0);
    }

    /** As {@link #of}, once an image has been added. */
    public Map<Option<?>, String> measure() {
        List<NoisePool> channels = Collections.max(pools.values(), Comparator.comparingInt(pool -> pool.count))
                .channels;
        return NoiseOptions.asOptions(WorkerPool.map(channels.size(),
                channel -> channels.get(channel).estimate()));
    }
}
