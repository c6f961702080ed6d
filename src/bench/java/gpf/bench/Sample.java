package gpf.bench;

import gpf.GpfSettings;
import gpf.Scenes;
import gpf.support.PixelType;
import ij.IJ;
import ij.ImagePlus;
import ij.plugin.CompositeConverter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;

/** A benchmark's input: the channels of an image, each 2D or 3D, in its own pixel type. */
record Sample(String name, PixelType type, long[] size, List<double[]> channels) {
    static Sample open(Path file) {
        ImagePlus image = IJ.openImage(file.toString());
        if (image == null) {
            throw new IllegalArgumentException("ImageJ cannot open " + file);
        }
        if (image.getBitDepth() == 24) {
            image = CompositeConverter.makeComposite(image);
        }
        int depth = image.getNSlices();
        int plane = image.getWidth() * image.getHeight();
        PixelType type = image.getBitDepth() == 8 ? PixelType.UINT8
                : image.getBitDepth() == 16 ? PixelType.UINT16 : PixelType.FLOAT32;
        List<double[]> channels = new ArrayList<>();
        for (int c = 1; c <= image.getNChannels(); c++) {
            double[] values = new double[plane * depth];
            for (int z = 0; z < depth; z++) {
                type.read(image.getStack().getPixels(image.getStackIndex(c, z + 1, 1)), 0, values, z * plane, plane);
            }
            channels.add(values);
        }
        long[] size = {image.getWidth(), image.getHeight(), depth};
        return new Sample(file.getFileName().toString(), type, Arrays.copyOf(size, depth > 1 ? 3 : 2), channels);
    }

    /** Repeats the image, without shrinking it, until it has at least this size. */
    Sample tiledTo(long... least) {
        long[] grown = IntStream.range(0, size.length).mapToLong(d -> Math.max(size[d], least[d])).toArray();
        return new Sample(name, type, grown, channels.stream().map(values -> Scenes.flatten(
                Views.interval(Views.extendPeriodic(ArrayImgs.doubles(values, size)), new FinalInterval(grown))))
                .toList());
    }

    /** Each channel up to its own maximum. */
    Sample inBytes() {
        return new Sample(name, PixelType.UINT8, size, channels.stream()
                .map(values -> Arrays.stream(Scenes.scaled(values,
                255 / Arrays.stream(values).max().orElseThrow(), 0)).map(Math::rint).toArray()).toList());
    }

    Sample withHotPixels(double share) {
        Random random = new Random(1);
        return new Sample(name, type, size, channels.stream().map(values ->
                Arrays.stream(values).map(value -> random.nextDouble() < share ? 65535 : value).toArray()).toList());
    }

    int channelPixels() {
        return channels.get(0).length;
    }

    long pixels() {
        return (long) channelPixels() * channels.size();
    }

    Object array(int channel, PixelType as) {
        Object array = as.newArray(channelPixels());
        as.write(channels.get(channel), 0, array, 0, channelPixels());
        return array;
    }

    GpfSettings settings(double sigma, double sigmaRange) {
        return GpfSettings.of(Arrays.stream(size).mapToDouble(n -> sigma).toArray(), sigmaRange);
    }

    /** In range sigmas, over the first channel's outliers and a random sample. */
    double worstError(GpfSettings settings, double[] result) {
        return Scenes.worstError(channels.get(0), null, size, settings, result, 1e9) / settings.sigmaRange();
    }

    @Override
    public String toString() {
        return name + " " + Arrays.stream(size).mapToObj(Long::toString).collect(Collectors.joining("×"));
    }
}
