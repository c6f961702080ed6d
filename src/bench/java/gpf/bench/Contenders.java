package gpf.bench;

import gpf.BilateralGpf;
import gpf.DenoiseSettings;
import gpf.GpfDenoiser;
import gpf.GpfSettings;
import gpf.Monitor;
import gpf.Scenes;
import gpf.support.PixelType;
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
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.imgproc.Imgproc;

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

    /** On one thread, and on the image in 8 bits, which is its fastest case. */
    static Runnable nonLocalMeans(Sample sample) {
        nu.pattern.OpenCV.loadLocally();
        double[] values = sample.channels().get(0);
        Mat input = new Mat((int) sample.size()[1], (int) sample.size()[0], CvType.CV_8U);
        input.put(0, 0, Scenes.scaled(values, 255 / Arrays.stream(values).max().orElseThrow(), 0));
        return () -> {
            Core.setNumThreads(1);
            Mat output = new Mat();
            org.opencv.photo.Photo.fastNlMeansDenoising(input, output, 10, 7, 21);
            output.release();
        };
    }

    /** Of an 8-bit plane, with patches of 7 pixels in a window of 21. */
    static double[] nonLocalMeansResult(double[] values, int width, double strength) {
        nu.pattern.OpenCV.loadLocally();
        Mat image = new Mat(values.length / width, width, CvType.CV_8U);
        image.put(0, 0, values);
        Mat output = new Mat();
        org.opencv.photo.Photo.fastNlMeansDenoising(image, output, (float) strength, 7, 21);
        output.convertTo(image, CvType.CV_64F);
        double[] result = new double[values.length];
        image.get(0, 0, result);
        return result;
    }

    static double[] medianResult(double[] values, int width, double radius) {
        FloatProcessor plane = new FloatProcessor(width, values.length / width, values);
        new RankFilters().rank(plane, radius, RankFilters.MEDIAN);
        return IntStream.range(0, values.length).mapToDouble(plane::getf).toArray();
    }

    private static List<Object> arrays(Sample sample) {
        return IntStream.range(0, sample.channels().size()).mapToObj(c -> sample.array(c, sample.type())).toList();
    }

    static Runnable openCv(Sample sample, double sigma, double sigmaRange, int threads) {
        nu.pattern.OpenCV.loadLocally();
        List<Mat> inputs = new ArrayList<>();
        for (double[] channel : sample.channels()) {
            Mat input = new Mat((int) sample.size()[1], (int) sample.size()[0],
                    sample.type() == PixelType.UINT8 ? CvType.CV_8U : CvType.CV_32F);
            input.put(0, 0, channel);
            inputs.add(input);
        }
        return () -> {
            Core.setNumThreads(threads);
            for (Mat input : inputs) {
                Mat output = new Mat();
                Imgproc.bilateralFilter(input, output, 2 * (int) Math.ceil(3 * sigma) + 1, sigmaRange, sigma);
                output.release();
            }
        };
    }

    /** The result for a square image of floats. */
    static double[] openCvResult(double[] values, int side, double sigma, double sigmaRange) {
        nu.pattern.OpenCV.loadLocally();
        Mat input = new Mat(side, side, CvType.CV_32F);
        input.put(0, 0, values);
        Mat output = new Mat();
        Imgproc.bilateralFilter(input, output, 2 * (int) Math.ceil(3 * sigma) + 1, sigmaRange, sigma);
        return IntStream.range(0, values.length).mapToDouble(i -> output.get(i / side, i % side)[0]).toArray();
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
