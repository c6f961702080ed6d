package gpf.algorithm.bilateral;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RangeCurveTest {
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
        curve.weigh(new float[weights.length], differences, 1, weights, weights.length);
        for (int i = 0; i < weights.length; i++) {
            double exact = Math.exp(-Math.pow(i * 0.005, 2) / 2);
            double relative = weights[i] / RangeCurve.GAIN / exact - 1;
            double share = (mass - 1) * exact / (1 + (mass - 1) * exact);
            assertTrue(Math.abs(relative) * Math.sqrt(share) <= curve.error, "at " + i * 0.005);
            assertTrue(weights[i] == 0 || weights[i] > 1e-20 && i * 0.005 < RangeCurve.REACH);
        }
    }
}
