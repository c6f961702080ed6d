package gpf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One weight for all channels, against naive sums. */
class ChannelsTest {
    private static long[] withChannels(long[] size, int channels) {
        long[] all = Arrays.copyOf(size, size.length + 1);
        all[size.length] = channels;
        return all;
    }

    private static GpfSettings withChannelAxis(GpfSettings settings) {
        return GpfSettings.of(Arrays.copyOf(settings.sigmas(), settings.sigmas().length + 1), settings.sigmaRange())
                .withTolerance(settings.tolerance()).withKernel(settings.kernel()).withBorder(settings.border());
    }

    private static double[] filter(List<double[]> channels, long[] size, GpfSettings settings, double[] sigmaRanges) {
        long[] all = withChannels(size, channels.size());
        Img<DoubleType> output = ArrayImgs.doubles(all);
        BilateralGpf.filterChannels(ArrayImgs.doubles(channels.stream().flatMapToDouble(Arrays::stream).toArray(), all),
                size.length, output, withChannelAxis(settings), sigmaRanges, Monitor.NONE);
        return Scenes.flatten(output);
    }

    /** At every so many pixels. */
    private static void assertPromise(List<double[]> channels, long[] size, GpfSettings settings, double[] sigmaRanges,
            int step) {
        int pixels = channels.get(0).length;
        List<double[]> expected = IntStream.range(0, channels.size())
                .mapToObj(c -> Reference.ofChannels(channels, c, sigmaRanges, size, settings))
                .map(reference -> IntStream.range(0, pixels).parallel()
                .mapToDouble(i -> i % step == 0 ? reference.at(i) : 0).toArray()).toList();
        Engine.onBoth(() -> {
            double[] result = filter(channels, size, settings, sigmaRanges);
            for (int c = 0; c < channels.size(); c++) {
                double[] finite = Arrays.stream(channels.get(c)).filter(Double::isFinite).sorted().toArray();
                for (int i = 0; i < pixels; i += step) {
                    double value = result[c * pixels + i];
                    assertEquals(expected.get(c)[i], value, settings.tolerance() * sigmaRanges[c]
                            + (Double.isFinite(value) ? 4 * Math.ulp(value) : 0), () -> settings
                            + Arrays.toString(size));
                    assertTrue(!Double.isFinite(value) || value >= finite[0] && value <= finite[finite.length - 1]);
                }
            }
        });
    }

    private static double[] spoilt(double[] values, double sigmaRange, Random random) {
        double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -1e30, 3e4 * sigmaRange};
        double mark = odd[random.nextInt(odd.length)];
        int kind = random.nextInt(8);
        return IntStream.range(0, values.length).mapToDouble(i -> kind == 0 && random.nextInt(30) == 0 ? mark
                : kind == 1 && i > 0.4 * values.length ? mark + values[i] : values[i]).toArray();
    }

    @Fuzzing
    @Test
    void thePromiseHoldsInEachChannel() {
        for (int seed = 0; seed < Cases.count(600); seed++) {
            Random random = new Random(seed * 7919L);
            int axes = new int[] {1, 2, 2, 2, 3, 3, 4}[random.nextInt(7)];
            long[] size = random.longs(axes, 1, new int[] {200, 48, 14, 7}[axes - 1]).toArray();
            double[] sigmas = random.doubles(axes, 0.3, axes > 2 ? 1.6 : 4)
                    .map(sigma -> random.nextInt(6) == 0 ? 0 : sigma)
                    .toArray();
            double[] ranges = random.doubles(1 + random.nextInt(5), -3, 4).map(power -> Math.pow(10, power)).toArray();
            int kind = random.nextInt(Scenes.KINDS);
            List<double[]> channels = Arrays.stream(ranges).mapToObj(range -> spoilt(Scenes.scaled(Scenes.of(kind, size,
                    random), range * Math.pow(10, random.nextDouble(-0.5, 2.5)),
                    random.nextInt(4) == 0 ? 1e7 * range : 0), range, random)).toList();
            assertPromise(channels, size, GpfSettings.of(sigmas, 1).withBorder(Border.values()[random.nextInt(3)])
                    .withKernel(random.nextInt(4) == 0 ? Kernel.BOX : Kernel.GAUSSIAN)
                    .withTolerance(new double[] {0.01, 0.01, 0.1, 0.001, 1e-5}[random.nextInt(5)]), ranges, 1);
        }
    }

    @ParameterizedTest
    @CsvSource({"600,330,1,2,0,3,GAUSSIAN,IGNORE", "150,90,1,14,0,3,GAUSSIAN,MIRROR", "120,100,1,45,0,2,BOX,REPLICATE",
        "70,50,24,2.5,2,3,GAUSSIAN,IGNORE", "1300,20,1,8,0,4,GAUSSIAN,IGNORE"})
    void itHoldsAcrossTilesAndInWideWindows(int width, int height, int depth, double sigma, double sigmaZ, int count,
            Kernel kernel, Border border) {
        long[] size = {width, height, depth};
        Random random = new Random(width);
        List<double[]> channels = IntStream.range(0, count).mapToObj(c -> Arrays.stream(Scenes.of(3, size, random))
                .map(value -> 200 * value + 10 * random.nextGaussian()).toArray()).toList();
        assertPromise(channels, size, GpfSettings.of(new double[] {sigma, sigma, sigmaZ}, 1).withKernel(kernel)
                .withBorder(border), DoubleStream.of(30, 20, 45, 25).limit(count).toArray(), 37);
    }

    @Test
    void threadsWorkInPlaceAndThePlaceOfTheAxisChangeNoBit() {
        int side = 400;
        double[] values = StainedSection.of(side, 1).noisy().stream().flatMapToDouble(Arrays::stream).toArray();
        GpfSettings settings = GpfSettings.of(new double[] {1.5, 1.5, 0}, 30);
        Img<UnsignedByteType> expected = ArrayImgs.unsignedBytes(side, side, 3);
        Parallelization.runSingleThreaded(() ->
                BilateralGpf.filterChannels(ArrayImgs.doubles(values, side, side, 3), 2, expected, settings));

        RandomAccessibleInterval<UnsignedByteType> interleaved = Views.translate(ArrayImgs.unsignedBytes(3, side, side),
                1, -5, 7);
        int[] at = {0};
        Views.flatIterable(Views.moveAxis(interleaved, 0, 2)).forEach(pixel -> pixel.setReal(values[at[0]++]));
        Parallelization.runWithNumThreads(5, () -> BilateralGpf.filterChannels(interleaved, 0, interleaved,
                GpfSettings.of(new double[] {0, 1.5, 1.5}, 30)));
        assertArrayEquals(Scenes.flatten(expected), Scenes.flatten(Views.moveAxis(interleaved, 0, 2)));

        assertArrayEquals(Scenes.flatten(expected), Arrays.stream(Scenes.flatten(GpfOps.applyChannels(
                ArrayImgs.doubles(values, side, side, 3), 2, settings.sigmas(), 30.0))).map(Math::rint).toArray());
    }

    @Test
    void aChannelWithARangeSigmaOfZeroIsCopiedAndWeighsNothing() {
        List<double[]> colours = StainedSection.of(40, 2).noisy();
        long[] size = {40, 40};
        GpfSettings settings = GpfSettings.of(new double[] {2, 2}, 1);
        double[] two = filter(colours.subList(1, 3), size, settings, new double[] {30, 20});
        assertArrayEquals(DoubleStream.concat(Arrays.stream(colours.get(0)), Arrays.stream(two)).toArray(),
                filter(colours, size, settings, new double[] {0, 30, 20}));
    }

    @Test
    void whatDoesNotFitIsRefused() {
        Img<DoubleType> image = ArrayImgs.doubles(8, 8, 3);
        GpfSettings settings = GpfSettings.of(new double[] {1, 1, 0}, 1);
        Scenes.assertRefused("one of two or more axes", () -> BilateralGpf.filterChannels(image, 3, image, settings));
        Scenes.assertRefused("along the channels must be 0", () -> BilateralGpf.filterChannels(image, 0, image,
                settings));
        Scenes.assertRefused("degree", () -> BilateralGpf.filterChannels(image, 2, image, settings.withDegree(9)));
        Scenes.assertRefused("all 3 channels",
                () -> BilateralGpf.filterChannels(image, 2, ArrayImgs.doubles(8, 8, 2), settings));
        for (double[] ranges : new double[][] {{1, 1}, {1, -1, 1}, {1, Double.NaN, 1}}) {
            Scenes.assertRefused("range sigma",
                    () -> BilateralGpf.filterChannels(image, 2, image, settings, ranges, Monitor.NONE));
        }
        Scenes.assertRefused("luminance", () -> BilateralGpf.filterChannels(ArrayImgs.unsignedBytes(3000, 3000, 2), 2,
                ArrayImgs.unsignedBytes(3000, 3000, 2), GpfSettings.of(new double[] {400, 400, 0}, 1)));
    }
}
