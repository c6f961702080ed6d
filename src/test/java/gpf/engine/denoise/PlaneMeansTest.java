package gpf.engine.denoise;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gpf.engine.tile.Workspace;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The means across planes, and the noise that they are said to hold, against the weights written out. */
class PlaneMeansTest {
    private static final int BANDS = PlaneMeans.BANDS;
    private static final int PIXELS = 60;
    private static final double[] SIGMAS = {0.8, 1.5, 7};

    private static float weight(int mean, int distance) {
        return mean == 0 && Math.abs(distance) > 2 ? 0 : (float) Math.exp(-0.5 * Math.pow(distance / SIGMAS[mean], 2));
    }

    /** What each plane adds to a level at one pixel. */
    private static double[] weights(float[][] planes, int own, int level, int pixel) {
        double[] weights = IntStream.range(0, planes.length).mapToDouble(p -> Float.isNaN(planes[p][pixel]) ? 0
                : level > 0 ? weight(level - 1, p - own) : p == own ? 1 : 0).toArray();
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    private static double[] band(float[][] planes, int own, int k, int pixel) {
        double[] finer = weights(planes, own, k, pixel);
        double[] wider = weights(planes, own, k + 1, pixel);
        return IntStream.range(0, planes.length).mapToDouble(p -> finer[p] - wider[p]).toArray();
    }

    private static double variance(double[] weights) {
        return Arrays.stream(weights).map(weight -> weight * weight).sum();
    }

    private static float[][] draw(int count, double missing, Random random) {
        float[][] planes = new float[count][PIXELS];
        for (int i = 0; i < count * PIXELS; i++) {
            planes[i / PIXELS][i % PIXELS] = i / PIXELS % 3 != 1 && random.nextDouble() < missing ? Float.NaN
                    : random.nextFloat();
        }
        return planes;
    }

    @ParameterizedTest
    @CsvSource({"15,7,0", "9,0,0", "2,1,0", "15,7,0.3", "8,3,0.5", "3,1,1"})
    void bandsAndTheirNoiseAreThoseOfTheWeights(int count, int own, double missing) {
        Random random = new Random(count);
        float[][] planes = draw(count, missing, random);
        float[][] kept = draw(BANDS, 0, random);
        boolean[] hasGaps = new boolean[count];
        IntStream.range(0, count).forEach(p -> hasGaps[p] = missing > 0 && p % 3 != 1);
        Plane plane = new Plane(Workspace.borrow(), null, () -> { });
        plane.reshape(PIXELS, 1);
        PlaneMeans means = new PlaneMeans(plane);
        means.start(planes, hasGaps);
        means.clear(own);
        for (int p = 0; p < count; p++) {
            means.add(p, new float[] {weight(0, p - own), weight(1, p - own), weight(2, p - own)});
        }
        means.finish();
        float[] left = means.noiseLeft(kept, new float[PIXELS]);
        IntStream.range(0, PIXELS).filter(i -> !Float.isNaN(planes[own][i])).forEach(i -> {
            double[] mixed = weights(planes, own, BANDS, i);
            for (int k = 0; k < BANDS; k++) {
                double[] band = band(planes, own, k, i);
                float[] noise = new float[PIXELS];
                assertEquals(IntStream.range(0, count).filter(p -> band[p] != 0)
                        .mapToDouble(p -> band[p] * planes[p][i]).sum(), means.band(k, new float[PIXELS], noise)[i],
                        1e-5);
                assertEquals(variance(band), noise[i], 1e-5);
                float share = kept[k][i];
                Arrays.setAll(mixed, p -> mixed[p] + share * band[p]);
            }
            assertEquals(variance(mixed), left[i], 1e-5);
        });
    }
}
