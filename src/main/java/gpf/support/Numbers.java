package gpf.support;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as users read them. */
public final class Numbers {
    private Numbers() {
    }

    /** A short text that reads back as the same number. */
    public static String format(double value) {
        if (Double.isNaN(value)) {
            return "NaN";
        }
        BigDecimal exact = new BigDecimal(Double.toString(value)).stripTrailingZeros();
        return Math.abs(exact.scale()) < 10 ? exact.toPlainString() : Double.toString(value);
    }

    public static double rounded(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
    }
}
