package gpf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real images, in the folder that {@code -Dgpf.images} names. Skipped where that is missing. */
class RealImagesTest {
    private static final Path FOLDER = Path.of(System.getProperty("gpf.images", "../shared/images"));

    @BeforeEach
    void needsTheImages() {
        assumeTrue(Files.exists(FOLDER.resolve("expected.csv")));
    }

    @Test
    void theReferenceAgreesWithNumPy() throws IOException {
        List<String> lines = Files.readAllLines(FOLDER.resolve("expected.csv"));
        assertTrue(lines.size() > 10);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",");
            double[] row = Arrays.stream(cells).skip(1).mapToDouble(Double::parseDouble).toArray();
            ImagePlus image = IJ.openImage(FOLDER.resolve(cells[0]).toString());
            double[] values = Images.channel(image, (int) row[0]);
            int index = (int) ((row[6] * image.getHeight() + row[5]) * image.getWidth() + row[4]);
            assertEquals(row[7], values[index], line);
            assertEquals(row[8], new Reference(values, null, Images.size(image),
                    GpfSettings.of(new double[] {row[1], row[1], row[2], 0}, row[3])).at(index), 1e-5, line);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 3, 4, 5, 10, 15})
    void peppersIsBelowMinus25Decibels(double sigma) {
        double[] values = Images.channel(IJ.openImage(FOLDER.resolve("peppers.png").toString()), 0);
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
}
