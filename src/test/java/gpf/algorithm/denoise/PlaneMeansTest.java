package gpf.algorithm.denoise;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gpf.algorithm.tile.Workspace;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The means across planes, and the noise that they are said to hold, against the weights written out. */
class PlaneMeansTest {
    private static final int LEVELS = PlaneMeans.SIGMAS.length + 1;
    private static final int PIXELS = 60;

    /**
     * What each plane of a padded tile of slices and frames adds to a level, before the weights are made to sum to 1.
     */
    private static double[] bell(int slices, int frames, int reach, int own, int level, IntPredicate present) {
        return IntStream.range(0, slices * frames).mapToDouble(p -> {
            int deep = p % slices - own % slices;
            int late = p / slices - own / slices;
            double distance = Math.hypot(deep, late) / (level == 0 ? 1e-3 : PlaneMeans.SIGMAS[level - 1]);
            return Math.max(Math.abs(deep), Math.abs(late)) > reach || distance > 3 || !present.test(p) ? 0
                    : Math.exp(-0.5 * distance * distance);
        }).toArray();
    }

    private static double[] shares(double[] weights) {
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    @ParameterizedTest
    @CsvSource({"15,1,7,7,0", "20,1,7,0,0", "2,1,1,1,0", "15,1,7,7,0.3", "8,5,3,19,0.5", "3,1,2,1,0.9"})
    void meansAndTheirNoiseAreThoseOfTheWeights(int slices, int frames, int reach, int own, double missing) {
        Random random = new Random(slices);
        float[][] planes = new float[slices * frames][];
        Arrays.setAll(planes, p -> GuidedPassTest.floats(random.doubles(PIXELS)
                .map(chance -> chance < missing ? Double.NaN : random.nextDouble()).toArray()));
        boolean[] hasGaps = new boolean[planes.length];
        Arrays.fill(hasGaps, missing > 0);
        Plane plane = new Plane(Workspace.borrow(), null, () -> { });
        plane.reshape(PIXELS, 1);
        PlaneMeans means = new PlaneMeans(plane, planes, hasGaps, null, new int[] {slices, frames}, new int[] {reach,
                reach}, own);
        float[][] levels = new float[LEVELS][PIXELS];
        means.fill(levels, new float[PIXELS]);
        for (int at = 0; at < LEVELS * PIXELS; at++) {
            int i = at % PIXELS;
            double[] weights = shares(bell(slices, frames, reach, own,
                    Float.isNaN(planes[own][i]) ? LEVELS - 1 : at / PIXELS, p -> !Float.isNaN(planes[p][i])));
            assertEquals(IntStream.range(0, planes.length).filter(p -> weights[p] != 0)
                    .mapToDouble(p -> weights[p] * planes[p][i]).sum(), levels[at / PIXELS][i], 1e-5);
        }
        for (int level = 0; level < LEVELS - 1; level++) {
            double[] finer = shares(bell(slices, frames, reach, own, level, p -> true));
            double[] wider = shares(bell(slices, frames, reach, own, level + 1, p -> true));
            assertEquals(Math.sqrt(Arrays.stream(wider).map(each -> each * each).sum()), means.grain(level + 1), 1e-5);
            assertEquals(IntStream.range(0, finer.length).mapToDouble(p -> Math.pow(finer[p] - wider[p], 2)).sum(),
                    means.detailVariance(level), 1e-5);
        }
    }

    @ParameterizedTest
    @CsvSource({"0,97,48,0", "13,97,48,0.3", "1003,60,2,0.9", "0,17,16,0", "7,110,55,0.5"})
    void theMeanOfTheBinsIsThatOfTheirFrames(long first, int frames, int own, double missing) {
        Random random = new Random(first);
        float[][] planes = new float[frames][];
        Arrays.setAll(planes, p -> GuidedPassTest.floats(random.doubles(PIXELS)
                .map(chance -> chance < missing && p != own ? Double.NaN : random.nextDouble()).toArray()));
        boolean[] hasGaps = new boolean[frames];
        Arrays.fill(hasGaps, missing > 0);
        Plane plane = new Plane(Workspace.borrow(), null, () -> { });
        plane.reshape(PIXELS, 1);
        FrameBins bins = new FrameBins(plane, first, frames);
        IntStream.range(0, frames).forEach(frame -> bins.add(frame, planes[frame], hasGaps[frame]));
        PlaneMeans means = new PlaneMeans(plane, planes, hasGaps, bins, new int[] {frames}, new int[] {7}, own);
        float[][] levels = new float[LEVELS + 1][PIXELS];
        means.fill(levels, new float[PIXELS]);
        double[] parabola = IntStream.range(0, frames).mapToDouble(p -> Math.max(0,
                1 - Math.pow(((first + p) / 8 * 8 + 3.5 - first - own) / 44, 2))).toArray();
        for (int at = 0; at < PIXELS; at++) {
            int i = at;
            double[] weights = shares(IntStream.range(0, frames)
                    .mapToDouble(p -> Float.isNaN(planes[p][i]) ? 0 : parabola[p]).toArray());
            assertEquals(IntStream.range(0, frames).filter(p -> weights[p] != 0)
                    .mapToDouble(p -> weights[p] * planes[p][i]).sum(), levels[LEVELS][i], 1e-4);
        }
        assertEquals(Math.sqrt(Arrays.stream(shares(parabola)).map(each -> each * each).sum()), means.grain(LEVELS),
                1e-5);
    }
}
