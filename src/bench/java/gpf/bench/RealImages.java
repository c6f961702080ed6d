package gpf.bench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.GpfSettings;
import gpf.Images;
import gpf.Reference;
import gpf.Scenes;
import gpf.algorithm.noise.AutoRangeTest;
import ij.IJ;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Checks on images from outside the project. Each throws if it fails. */
final class RealImages {
    private RealImages() {
    }

    /** The folder has the images, and expected.csv with pixels that NumPy has filtered. */
    static void check(Path folder) throws IOException {
        compareReferenceWithNumPy(folder);
        DoubleStream.of(2, 3, 4, 5, 10, 15).forEach(sigma -> measurePeppers(folder, sigma));
        Stream.of("peppers.png", "cells-3ch.tif", "membrane.tif", "actin.tif")
                .forEach(name -> measureAutoRange(folder.resolve(name)));
    }

    private static void compareReferenceWithNumPy(Path folder) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("expected.csv"));
        assertTrue(lines.size() > 10);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",");
            double[] row = Arrays.stream(cells).skip(1).mapToDouble(Double::parseDouble).toArray();
            ImagePlus image = IJ.openImage(folder.resolve(cells[0]).toString());
            double[] values = Images.channel(image, (int) row[0]);
            int index = (int) ((row[6] * image.getHeight() + row[5]) * image.getWidth() + row[4]);
            assertEquals(row[7], values[index], line);
            assertEquals(row[8], new Reference(values, null, Images.size(image),
                    GpfSettings.of(new double[] {row[1], row[1], row[2], 0}, row[3])).at(index), 1e-5, line);
        }
    }

    private static void measurePeppers(Path folder, double sigma) {
        double[] values = Images.channel(IJ.openImage(folder.resolve("peppers.png").toString()), 0);
        long[] size = {256, 256};
        GpfSettings settings = GpfSettings.of(new double[] {sigma, sigma}, 30);
        double[] exact = new Reference(values, null, size, settings).all();
        double[] result = Scenes.filter(values, size, settings);
        double decibels = 10 * Math.log10(Scenes.meanSquare(exact, result));
        System.out.printf(Locale.ROOT, "Peppers at sigma %.0f: %.1f dB; published, degree 20: %.1f dB%n", sigma,
                decibels,
                10 * Math.log10(Scenes.meanSquare(exact, Scenes.filter(values, size, settings.withDegree(20)))));
        assertTrue(decibels <= -25);
        assertArrayEquals(exact, result, 0.3);
    }

    /** Microscopy images are smoothed a little first, to stand for a clean original. */
    private static void measureAutoRange(Path file) {
        ImageProcessor plane = IJ.openImage(file.toString()).getProcessor().convertToFloat();
        plane.setRoi((plane.getWidth() - 256) / 2, (plane.getHeight() - 256) / 2, 256, 256);
        plane = plane.crop();
        if (file.toString().endsWith(".tif")) {
            plane.blurGaussian(1);
        }
        plane.resetMinAndMax();
        double[] clean = Scenes.scaled(Images.channel(new ImagePlus("", plane), 0), 1 / plane.getMax(), 0);
        long[] size = {256, 256, 1, 1};
        double worst = DoubleStream.of(1, 2, 4)
                .flatMap(sigma -> DoubleStream.of(AutoRangeTest.shortfall(clean, size, sigma, "gauss", 0.02),
                AutoRangeTest.shortfall(clean, size, sigma, "gauss", 0.1), AutoRangeTest.shortfall(clean, size, sigma,
                "poisson", 300), AutoRangeTest.shortfall(clean, size, sigma, "poisson", 20))).max().orElseThrow();
        System.out.printf(Locale.ROOT, "%s: auto is at most %.2f dB short%n", file.getFileName(), worst);
        assertTrue(worst <= 0.5, worst + " dB");
    }
}
