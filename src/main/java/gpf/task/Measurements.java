package gpf.task;

import gpf.engine.tile.Moments;
import gpf.noise.AutoRange;
import gpf.tiles.Progress;
import gpf.volume.Channel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import net.imglib2.Interval;

/** What has been measured on one image and its guides, kept so that previews need not measure again. */
public final class Measurements {
    private final Map<String, Moments> moments = new HashMap<>();
    private final Map<String, AutoRange> ranges = new HashMap<>();

    Moments moments(String key, Channel channel, Interval image, Progress progress) {
        return moments.computeIfAbsent(key, unused -> {
            Moments sum = new Moments();
            Channel.forEachStrip(image, progress, (slice, frame, area) -> {
                double[] values = channel.readValues(slice, frame, area);
                sum.add(values, values.length);
            });
            return sum;
        });
    }

    AutoRange autoRange(String key, Channel channel, Interval image, double[] sigmas, Progress progress) {
        return ranges.computeIfAbsent(key + Arrays.toString(sigmas),
                unused -> AutoRange.measure(channel.sampled(progress), image, sigmas));
    }
}
