package gpf.algorithm.bilateral;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.algorithm.tile.RowLoops;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The terms against {@link Math#exp}. */
class GaussPolynomialTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-3, 0.01, 0.5})
    void theTermsOfABandAreWithinTheirDeclaredError(double tolerance) {
        ErrorBudget budget = new ErrorBudget(tolerance, 600, 3.6);
        GaussPolynomial band = new GaussPolynomial(17, GaussPolynomial.maxDegree(budget), budget);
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
                RowLoops.multiply(rows[1], rows[2], (float) band.constant(term), rows[1], 0, values.length);
            }
            for (int i = 0; i < values.length; i++) {
                double exact = Math.exp(GaussPolynomial.TERM_SCALE - Math.pow(values[i] - band.level(term), 2));
                assertEquals(1, rows[1][i] / exact, allowed);
                assertTrue(rows[1][i] > 1e10 * Float.MIN_NORMAL);
            }
        }
    }
}
