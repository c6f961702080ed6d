package gpf.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExtremesTest {
    private static final double[] ODD = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY,
        Double.MAX_VALUE, -Double.MAX_VALUE, Double.MIN_VALUE, 0};

    /** They lie a few steps of a double apart, or many, so that the middle of a range rounds either way. */
    private static double[] values(Random random) {
        double base = Math.scalb(random.nextGaussian(), random.nextInt(2000) - 1070);
        double step = Math.scalb(Math.ulp(base), random.nextInt(4) * 18);
        double oddShare = random.nextInt(3) / 2.0 * random.nextDouble();
        return random.ints(random.nextInt(20), -4, 5)
                .mapToDouble(k -> random.nextDouble() < oddShare ? ODD[random.nextInt(ODD.length)] : base + k * step)
                .toArray();
    }

    @Test
    void theyAreThoseOfTheFiniteValues() {
        Random random = new Random(1);
        for (int turn = 0; turn < 20000; turn++) {
            double[] values = values(random);
            DoubleSummaryStatistics finite = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
            Extremes found = Extremes.of(values, values.length);
            assertEquals(finite.getMin(), found.min(), 0);
            assertEquals(finite.getMax(), found.max(), 0);
            assertEquals(values.length - finite.getCount(), found.missing());
        }
    }

    @Test
    void theFirstValueOutsideIsFoundWithAnyLimits() {
        Random random = new Random(2);
        for (int turn = 0; turn < 20000; turn++) {
            double[] values = values(random);
            if (values.length > 2) {
                int expected = IntStream.range(2, values.length)
                        .filter(i -> !(values[i] >= values[0] && values[i] <= values[1])).findFirst()
                        .orElse(values.length);
                assertEquals(expected, Extremes.firstOutside(values, 2, values.length, values[0], values[1]));
            }
        }
    }
}
