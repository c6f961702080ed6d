package gpf.algorithm.noise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import gpf.DenoiseSettings;
import gpf.GpfDenoiser;
import gpf.Images;
import gpf.Monitor;
import gpf.NoiseEstimate;
import gpf.NoisyScene;
import gpf.Scenes;
import gpf.Specimens;
import ij.ImagePlus;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the denoiser measures, against what the noise was made with. */
class AutoProfileTest {
    private static NoiseEstimate estimate(double[] values, long... size) {
        return GpfDenoiser.estimate(ArrayImgs.doubles(values, size), DenoiseSettings.defaults(), Monitor.NONE);
    }

    @ParameterizedTest
    @CsvSource({"1,0,0,2", "2.5,100,3,40", "16,-500,10,5", "0.01,0,0.02,1000", "0,100,7,50"})
    void theLineIsThatOfTheCamera(double gain, double offset, double readNoise, double photons) {
        Random random = new Random(1);
        double[] light = Scenes.scaled(new Specimens(1).cell(256), photons, 0.05 * photons);
        NoiseEstimate found = estimate(Arrays.stream(light).map(mean -> offset + readNoise * random.nextGaussian()
                + (gain == 0 ? mean : gain * Images.poisson(mean, random))).toArray(), 256, 256);
        for (double level : new double[] {0.06 * photons, 0.8 * photons}) {
            double measured = found.noise() * found.noise() + found.gain()
                    * (Math.max(found.darkestBrightness(), offset + gain * level) - found.usualBrightness());
            assertEquals(1, measured / (gain * gain * level + readNoise * readNoise), 0.12, found.toString());
        }
        assertArrayEquals(new double[2], found.correlation());
    }

    @ParameterizedTest
    @CsvSource({"24,32,3,7,200", "24,32,3,9,200", "32,32,1,10,400", "20,20,8,6,200", "48,40,3,14,150", "64,64,2,20,999",
        "16,16,5,5,100"})
    void aSharpDiscInASmallCropIsNoNoise(int width, int height, int slices, double radius, double bright) {
        double[] light = IntStream.range(0, width * height * slices).mapToDouble(i ->
                Math.hypot(i % width - width / 2, i / width % height - height / 2) < radius ? bright : 50).toArray();
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            NoiseEstimate found = estimate(Arrays.stream(light).map(mean -> Images.poisson(mean, random)).toArray(),
                    width, height, slices);
            assertEquals(1, found.noise() / Math.sqrt(Arrays.stream(light).average().orElseThrow()), 0.2,
                    found.toString());
            assertArrayEquals(new double[3], found.correlation(), found.toString());
        }
    }

    @ParameterizedTest
    @CsvSource({"156,144,1", "255,64,16", "266,64,16"})
    void slightlyBlurredNoiseIsFoundWhole(int seed, int side, int slices) {
        NoisyScene scene = NoisyScene.of(seed, side, side, slices, 1);
        assertEquals(1, estimate(scene.noisy(), side, side, slices).noise()
                / Math.sqrt(Scenes.meanSquare(scene.clean(), scene.noisy())), 0.1, scene.name());
    }

    @ParameterizedTest
    @CsvSource({"0.06", "0.2"})
    void aScannersWeakCorrelationIsFound(double share) {
        Specimens specimens = new Specimens(2);
        double[] light = Scenes.scaled(specimens.cell(256), 30, 5);
        double[] white = specimens.camera(light);
        double[] noisy = IntStream.range(0, white.length)
                .mapToDouble(i -> white[i] + share * white[Math.max(0, i - 1)]).toArray();
        NoiseEstimate found = estimate(noisy, 256, 256);
        assertArrayEquals(new double[] {share / (1 + share * share), 0}, found.correlation(), 0.025);
        assertEquals(1, found.noise() / Math.sqrt(Scenes.meanSquare(noisy, Scenes.scaled(light, 1 + share, 0))), 0.05);
    }

    @ParameterizedTest
    @CsvSource({"discs,0,1,1", "discs,1,1,1", "discs,2,1,1", "discs,3,6,1", "discs,2,1,250", "cells,2,1,1",
        "cells,4,1,1", "cells,3,1,100", "squares,2,1,1", "squares,3,1,1", "squares,3,4,200", "squares,1,1,1"})
    void labelsHaveNoNoise(String kind, int size, int slices, int wrapAt) {
        int side = 200;
        Random random = new Random(size);
        int[][] centres = IntStream.range(0, kind.equals("discs") ? 900 : side * side / size / size / 4)
                .mapToObj(i -> new int[] {random.nextInt(side), random.nextInt(side)}).toArray(int[][]::new);
        double[] labels = new double[side * side];
        for (int i = 0; i < labels.length; i++) {
            double nearest = kind.equals("discs") ? size * size + 0.1 : 1e9;
            for (int k = 0; k < centres.length && !kind.equals("squares"); k++) {
                int dx = i % side - centres[k][0];
                int dy = i / side - centres[k][1];
                labels[i] = dx * dx + dy * dy < nearest ? k + 1 : labels[i];
                nearest = Math.min(nearest, dx * dx + dy * dy);
            }
            if (kind.equals("squares") && i % side % (size + 1) < size && i / side % (size + 1) < size) {
                labels[i] = 1 + (i % side / (size + 1) + i / side / (size + 1) * side) * 7919L % 30011;
            }
        }
        double[] stack = IntStream.range(0, slices * labels.length).mapToDouble(i -> labels[i % labels.length])
                .map(label -> wrapAt > 1 && label > 0 ? 1 + label % wrapAt : label).toArray();
        assertEquals(0, estimate(stack, side, side, slices).noise());
        assertArrayEquals(stack, Specimens.denoise(stack, side, side, slices));
    }

    @ParameterizedTest
    @CsvSource({"65535,0.45,false", "1,0.5,false", "255,1,false", "1,0.5,true"})
    void outlinesHaveNoNoise(double value, double halfWidth, boolean numbered) {
        Random random = new Random(1);
        double[] drawing = new double[256 * 256];
        for (int cell = 1; cell <= 25; cell++) {
            double[] shape = {256 * random.nextDouble(), 256 * random.nextDouble(), 5 + 10 * random.nextDouble()};
            double ink = numbered ? cell : value;
            Arrays.setAll(drawing, i -> Math.abs(Math.hypot(i % 256 - shape[0], 1.3 * (i / 256 - shape[1])) - shape[2])
                    < halfWidth ? ink : drawing[i]);
        }
        assertArrayEquals(drawing, Specimens.denoise(drawing, 256, 256));
    }

    @ParameterizedTest
    @CsvSource({"0.05,40", "0.12,60", "0.2,25", "0.5,40", "1.5,20"})
    void countsInACellOnADarkFieldAreNoDrawing(double photons, double radius) {
        Random random = new Random(1);
        assertEquals(1, estimate(IntStream.range(0, 256 * 256).mapToDouble(i -> Images.poisson(
                Math.hypot(i % 256 - 100, i / 256 - 120) < radius ? photons : 0, random)).toArray(), 256, 256).gain(),
                0.25);
    }

    @ParameterizedTest
    @CsvSource({"3,1,1", "2,1,1", "4,12,1", "19,3,9"})
    void theFilterAndTheDenoiserReportOneNoiseWhateverTheyMix(int seed, int slices, int frames) {
        long[] size = {130, 110, slices, frames};
        ImagePlus image = Images.of(32, size, NoisyScene.of(seed, size).noisy());
        assertEquals(1, Stream.of("", "sigma_xy=5 sigma_z=2", "mode=denoise across=none", "mode=denoise across=zt")
                .map(options -> Images.filter(image, null, options).getNumericProperty("gpf.noise")).distinct()
                .count());
    }

    @ParameterizedTest
    @CsvSource({"0.3,0", "0.7,0", "1,0.8", "3,0", "8000,0", "1e6,0"})
    void roundedNoiseIsNoLabelImage(double deviation, double blur) {
        Random random = new Random(1);
        long[] size = {200, 200};
        double[] noise = NoisyScene.blurred(random.doubles(200 * 200).map(unused -> random.nextGaussian()).toArray(),
                size, blur, blur);
        double[] rounded = Arrays.stream(Scenes.scaled(noise, deviation / Scenes.deviation(noise), 30000))
                .map(Math::rint).toArray();
        assertEquals(1, estimate(rounded, size).noise() / Scenes.deviation(rounded), 0.25);
    }
}
