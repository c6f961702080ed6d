package gpf;

import gpf.app.fiji.images.ImageRequest;
import gpf.app.fiji.images.ImageRun;
import gpf.pipeline.options.MacroText;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.util.Intervals;

/** The seeded generator of microscopy-like images, which also made test-images/, and access to their values. */
public final class Images {
    private Images() {
    }

    /** Nuclei in even channels and their membranes in odd ones, with brightness from 0 to about 1, drifting in time. */
    public static double[] cells(long[] size, int channel, long seed) {
        Random random = new Random(seed);
        double[][] cells = Stream.generate(() -> new double[] {size[0] * random.nextDouble(),
                size[1] * random.nextDouble(),
            size[2] * (0.3 + 0.4 * random.nextDouble()), 8 + 7 * random.nextDouble(), 0.3 + 0.7 * random.nextDouble()})
                .limit(2 + size[0] * size[1] / 2200).toArray(double[][]::new);
        return IntStream.range(0, (int) Intervals.numElements(size)).mapToDouble(i -> {
            double x = i % size[0] - (double) (i / (size[0] * size[1] * size[2]));
            long y = i / size[0] % size[1];
            long z = i / (size[0] * size[1]) % size[2];
            double brightest = 0;
            for (double[] cell : cells) {
                double depth = size[2] == 1 ? 0 : 2.5 * (z - cell[2]);
                double outside = Math.sqrt(Math.pow(x - cell[0], 2) + Math.pow(y - cell[1], 2) + depth * depth)
                        - cell[3];
                brightest = outside > 12 ? brightest : Math.max(brightest, cell[4] * (channel % 2 == 0
                        ? 1 / (1 + Math.exp(2 * outside)) : Math.exp(-(outside - 2) * (outside - 2) / 3)));
            }
            return brightest;
        }).toArray();
    }

    public static double poisson(double mean, Random random) {
        if (mean > 50) {
            return Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
        }
        int count = 0;
        for (double product = random.nextDouble(); product > Math.exp(-mean); product *= random.nextDouble()) {
            count++;
        }
        return count;
    }

    /** Photon counts of an even field. */
    public static ImagePlus counts(int bitDepth, int side, int slices, double photons) {
        Random random = new Random(1);
        double[] counts = new double[side * side * slices];
        Arrays.setAll(counts, i -> poisson(photons, random));
        return of(bitDepth, new long[] {side, side, slices, 1}, counts);
    }

    /** A calibrated 16-bit hyperstack of cells with shot noise and a camera's offset and read noise. */
    public static ImagePlus acquire(int width, int height, int channels, int slices, int frames) {
        long[] size = {width, height, slices, frames};
        Random random = new Random(2026);
        ImagePlus image = of(16, size, IntStream.range(0, channels).mapToObj(c -> Arrays.stream(cells(size, c, 7))
                .map(light -> 100 + 4 * poisson(5 + 120 * light, random) + 3 * random.nextGaussian()).toArray())
                .toArray(double[][]::new));
        calibrate(image, 0.2, slices > 1 ? 0.5 : 1);
        image.getCalibration().frameInterval = frames > 1 ? 30 : 0;
        image = channels > 1 ? new CompositeImage(image, IJ.COMPOSITE) : image;
        for (int c = channels; c >= 1; c--) {
            image.setC(c);
            image.setDisplayRange(90, 600 + 10 * c);
        }
        return image;
    }

    static void calibrate(ImagePlus image, double pixelSize, double spacing) {
        Calibration calibration = image.getCalibration();
        calibration.setUnit("micron");
        calibration.pixelWidth = pixelSize;
        calibration.pixelHeight = pixelSize;
        calibration.pixelDepth = spacing;
    }

    /** The size is x, y, z, t. For 24 bits there are three channels. */
    public static ImagePlus of(int bitDepth, long[] size, double[]... channels) {
        ImageStack stack = new ImageStack((int) size[0], (int) size[1]);
        int pixels = (int) (size[0] * size[1]);
        for (int at = 0; at < channels[0].length; at += pixels) {
            ColorProcessor rgb = new ColorProcessor((int) size[0], (int) size[1]);
            for (int c = 0; c < channels.length; c++) {
                ImageProcessor plane = new FloatProcessor((int) size[0], (int) size[1],
                        Arrays.copyOfRange(channels[c], at, at + pixels));
                if (bitDepth == 24) {
                    rgb.setChannel(c + 1, plane.convertToByteProcessor(false));
                } else {
                    stack.addSlice(bitDepth == 8 ? plane.convertToByte(false) : bitDepth == 16
                            ? plane.convertToShort(false) : plane);
                }
            }
            if (bitDepth == 24) {
                stack.addSlice(rgb);
            }
        }
        ImagePlus image = new ImagePlus("cells", stack);
        image.setDimensions(bitDepth == 24 ? 1 : channels.length, (int) size[2], (int) size[3]);
        image.setOpenAsHyperStack(image.getNDimensions() > 3);
        return image;
    }

    public static long[] size(ImagePlus image) {
        return new long[] {image.getWidth(), image.getHeight(), image.getNSlices(), image.getNFrames()};
    }

    /** The values that ImageJ displays; for RGB, of one colour. */
    public static double[] channel(ImagePlus image, int channel) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (int t = 1; t <= image.getNFrames(); t++) {
            for (int z = 1; z <= image.getNSlices(); z++) {
                ImageProcessor plane = image.getStack().getProcessor(image.getStackIndex(channel + 1, z, t));
                for (int i = 0; i < plane.getPixelCount(); i++) {
                    values.add(image.getBitDepth() == 24 ? plane.get(i) >> 16 - 8 * channel & 0xff
                            : image.getCalibration().getCValue(plane.getf(i)));
                }
            }
        }
        return values.build().toArray();
    }

    public static double[] all(ImagePlus image) {
        return IntStream.range(0, image.getBitDepth() == 24 ? 3 : image.getNChannels()).mapToObj(c -> channel(image, c))
                .flatMapToDouble(Arrays::stream).toArray();
    }

    /** Runs the filter as a macro with these options would, without showing the result. */
    public static ImagePlus filter(ImagePlus image, ImagePlus guide, String options) {
        return new ImageRun(image, guide, new ImageRequest(MacroText.parse(options, name -> null))).run();
    }

    public static Map<String, ImagePlus> shipped() {
        Map<String, ImagePlus> images = new HashMap<>(Map.of("cells-2d.tif", acquire(256, 256, 1, 1, 1),
                "cells-3d.tif", acquire(96, 96, 1, 16, 1), "cells-hyperstack.tif", acquire(64, 64, 2, 8, 3)));
        IntStream.rangeClosed(1, SpotStacks.COUNT)
                .forEach(number -> images.put("spots/cell-" + number + ".tif", SpotStacks.acquire(number)));
        return images;
    }

    /** Writes test-images/ anew. */
    public static void main(String[] arguments) {
        shipped().forEach((name, image) -> IJ.saveAsTiff(image, "test-images/" + name));
    }
}
