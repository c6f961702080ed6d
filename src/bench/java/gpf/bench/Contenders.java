package gpf.bench;

import gpf.BilateralGpf;
import gpf.DenoiseSettings;
import gpf.GpfDenoiser;
import gpf.GpfSettings;
import gpf.Monitor;
import ij.ImagePlus;
import ij.ImageStack;
import ij.Prefs;
import ij.plugin.GaussianBlur3D;
import ij.plugin.filter.RankFilters;
import ij.process.FloatProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.parallel.Parallelization;

/** The filters that run in this JVM. Each call filters all channels into new images. */
final class Contenders {
    private Contenders() {
    }

    static Runnable gpf(Sample sample, GpfSettings settings, int threads) {
        List<Object> inputs = arrays(sample);
        return () -> Parallelization.runWithNumThreads(threads, () -> {
            for (Object input : inputs) {
                Object output = sample.type().newArray(sample.channelPixels());
                BilateralGpf.filter(sample.type().wrap(input, sample.size()), sample.type().wrap(output, sample.size()),
                        settings);
            }
        });
    }

    /** With one weight for all channels of a plane. */
    static Runnable colours(Sample sample, double sigma, double sigmaRange, int threads) {
        long[] size = {sample.size()[0], sample.size()[1], sample.channels().size()};
        int count = (int) sample.pixels();
        Object input = sample.type().newArray(count);
        sample.type().write(sample.channels().stream().flatMapToDouble(Arrays::stream).toArray(), 0, input, 0, count);
        return () -> Parallelization.runWithNumThreads(threads, () -> BilateralGpf.filterChannels(
                sample.type().wrap(input, size), 2, sample.type().wrap(sample.type().newArray(count), size),
                GpfSettings.of(new double[] {sigma, sigma, 0}, sigmaRange)));
    }

    /** On one thread, with the first channel as the guide. */
    static Runnable guided(Sample sample, GpfSettings settings) {
        List<Object> inputs = arrays(sample);
        return () -> Parallelization.runSingleThreaded(() -> inputs.forEach(input -> BilateralGpf.filterGuided(
                sample.type().wrap(input, sample.size()), sample.type().wrap(inputs.get(0), sample.size()),
                sample.type().wrap(sample.type().newArray(sample.channelPixels()), sample.size()), settings,
                Monitor.NONE)));
    }

    /** On one thread, estimation included. */
    static Runnable denoiser(Sample sample) {
        Object input = sample.array(0, sample.type());
        return () -> Parallelization.runSingleThreaded(() -> GpfDenoiser.denoise(sample.type().wrap(input,
                sample.size()),
                sample.type().wrap(sample.type().newArray(sample.channelPixels()), sample.size()),
                DenoiseSettings.defaults()));
    }

    static double[] medianResult(double[] values, int width, double radius) {
        FloatProcessor plane = new FloatProcessor(width, values.length / width, values);
        new RankFilters().rank(plane, radius, RankFilters.MEDIAN);
        return IntStream.range(0, values.length).mapToDouble(plane::getf).toArray();
    }

    private static List<Object> arrays(Sample sample) {
        return IntStream.range(0, sample.channels().size()).mapToObj(c -> sample.array(c, sample.type())).toList();
    }

    static Runnable gaussian(Sample sample, double sigma, int threads) {
        int width = (int) sample.size()[0];
        int plane = width * (int) sample.size()[1];
        List<ImageStack> inputs = new ArrayList<>();
        for (double[] channel : sample.channels()) {
            ImageStack stack = new ImageStack(width, plane / width);
            for (int at = 0; at < channel.length; at += plane) {
                Object pixels = sample.type().newArray(plane);
                sample.type().write(channel, at, pixels, 0, plane);
                stack.addSlice(null, pixels);
            }
            inputs.add(stack);
        }
        return () -> {
            Prefs.setThreads(threads);
            for (ImageStack input : inputs) {
                if (input.size() == 1) {
                    input.getProcessor(1).duplicate().blurGaussian(sigma);
                } else {
                    GaussianBlur3D.blur(new ImagePlus("", input.duplicate()), sigma, sigma, sigma);
                }
            }
        };
    }
}
