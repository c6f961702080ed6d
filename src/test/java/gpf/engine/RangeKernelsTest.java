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
        float[] values = new float[50000];
        for (int i = 0; i < values.length; i++) {
            values[i] = band.limit * (2f * i / values.length - 1);
        }
        float[][] rows = new float[3][values.length];
        band.start(values, band.centre, 0, 1, rows, 0, values.length);
        // The budget is for a product of two terms.
        double allowed = (budget.vectorExp ? ErrorBudget.VECTOR_EXP_ERROR : ErrorBudget.RECURRENCE_ERROR) / 2;
        for (int term = 0; term <= band.degree; term++) {
            if (term > 0) {
                Lanes.multiply(rows[1], rows[2], (float) band.constant(term), rows[1], 0, values.length);
            }
            for (int i = 0; i < values.length; i++) {
                double exact = Math.exp(Band.TERM_SCALE - Math.pow(values[i] - band.level(term), 2));
                assertEquals(1, rows[1][i] / exact, allowed);
                assertTrue(rows[1][i] > 1e10 * Float.MIN_NORMAL);
            }
        }
    }

    /**
     * The worst windows hold two differences: the pixel's own level for part of the mass, and one other for the rest.
     */
    @ParameterizedTest
    @ValueSource(doubles = {1.5, 6, 56, 628, 6000})
    void theVectorCurveIsWithinItsErrorAndZeroBeyondItsReach(double mass) {
        RangeCurve curve = RangeCurve.forMass(mass);
        float[] differences = new float[4000];
        for (int i = 0; i < differences.length; i++) {
            differences[i] = (float) (i * 0.005 * curve.scale);
        }
        float[] weights = new float[differences.length];
        Lanes.pairWeights(new float[weights.length], differences, curve, 1, weights, weights.length);
        for (int i = 0; i < weights.length; i++) {
            double exact = Math.exp(-Math.pow(i * 0.005, 2) / 2);
            double relative = weights[i] / RangeCurve.GAIN / exact - 1;
            double share = (mass - 1) * exact / (1 + (mass - 1) * exact);
            assertTrue(Math.abs(relative) * Math.sqrt(share) <= curve.error, "at " + i * 0.005);
            assertTrue(weights[i] == 0 || weights[i] > 1e-20 && i * 0.005 < RangeCurve.REACH);
        }
    }

    @Test
    void theTabledExponentialIsPrecise() {
        new Random(1).doubles(100000, -Exp.LIMIT, Exp.LIMIT)
                .forEach(x -> assertEquals(1, Exp.of(x) / Math.exp(x), 2e-9));
    }
}
