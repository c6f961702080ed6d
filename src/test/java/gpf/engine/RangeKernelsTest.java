package gpf.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fast form of the range kernel against {@link Math#exp}. */
class RangeKernelsTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-3, 0.01, 0.5})
    void theTermsOfABandAreWithinTheirDeclaredError(double tolerance) {
        ErrorBudget budget = new ErrorBudget(tolerance, 600, 3.6);
        Band band = new Band(17, Band.maxDegree(budget), budget);
        double[] values = new Random(1).doubles(50000, band.centre - band.limit, band.centre + band.limit).toArray();
        float[][] rows = new float[3][values.length];
        band.start(values, 0, new Scale(0, 1), 0, 1, rows, 0, values.length);
        // The budget is for a product of two terms.
        double allowed = (budget.vectorExp ? ErrorBudget.VECTOR_EXP_ERROR : ErrorBudget.RECURRENCE_ERROR) / 2;
        for (int term = 0; term <= band.degree; term++) {
            if (term > 0) {
                Lanes.multiply(rows[1], rows[2], (float) band.constant(term), rows[1], 0, values.length);
            }
            for (int i = 0; i < values.length; i++) {
                double exact = Math.exp(Band.TERM_SCALE - Math.pow(values[i] - band.centre - band.level(term), 2));
                assertEquals(1, rows[1][i] / exact, allowed);
                assertTrue(rows[1][i] > 1e10 * Float.MIN_NORMAL);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 5.2, 7})
    void theVectorCurveIsWithinItsErrorAndZeroBeyondItsReach(double reach) {
        RangeCurve curve = new RangeCurve(reach);
        float[] differences = new float[2000];
        for (int i = 0; i < differences.length; i++) {
            differences[i] = (float) (i * 0.005 * curve.scale);
        }
        float[] weights = new float[differences.length];
        Lanes.pairWeights(new float[weights.length], differences, curve, 1, weights, weights.length);
        for (int i = 0; i < weights.length; i++) {
            double exact = Math.exp(-Math.pow(i * 0.005, 2) / 2);
            boolean beyond = i * 0.005 > reach + 0.001;
            assertEquals(beyond ? 0 : exact, weights[i], beyond ? 0 : curve.error * exact + curve.floor);
        }
    }

    @Test
    void theTabledExponentialIsPrecise() {
        new Random(1).doubles(100000, -Exp.LIMIT, Exp.LIMIT).forEach(x -> assertEquals(1, Exp.of(x) / Math.exp(x), 2e-9));
    }
}
