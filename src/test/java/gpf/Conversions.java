package gpf;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;

/** Checks a row of the user guide's table of other programs' parameters. */
public final class Conversions {
    public static final int SIDE = 128;
    /** Noisy 8-bit cells. */
    public static final double[] IMAGE = image();

    private Conversions() {
    }

    private static double[] image() {
        Random random = new Random(1);
        return Arrays.stream(Images.cells(new long[] {SIDE, SIDE, 1, 1}, 0, 3))
                .map(light -> Math.rint(50 + 150 * light + 8 * random.nextGaussian())).toArray();
    }

    /** The converted parameters come within this many range sigmas, RMS, and closer than those a quarter off. */
    public static void assertBestMatch(String name, double[] theirs, double sigma, double sigmaRange, Border border,
            double within) {
        DoubleBinaryOperator distance = (spatial, range) -> Math.sqrt(Scenes.meanSquare(theirs,
                Scenes.filter(IMAGE, new long[] {SIDE, SIDE}, GpfSettings.of(new double[] {spatial, spatial}, range)
                .withBorder(border))))
                / sigmaRange;
        double converted = distance.applyAsDouble(sigma, sigmaRange);
        System.out.printf(Locale.ROOT, "%s: %.4f sigma_range RMS%n", name, converted);
        assertTrue(converted <= within, name + " " + converted);
        for (double factor : new double[] {0.75, 1.25}) {
            assertTrue(converted < distance.applyAsDouble(sigma * factor, sigmaRange), name);
            assertTrue(converted < distance.applyAsDouble(sigma, sigmaRange * factor), name);
        }
    }
}
