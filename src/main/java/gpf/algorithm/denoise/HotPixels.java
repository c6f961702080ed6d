package gpf.algorithm.denoise;

import java.util.function.DoubleUnaryOperator;

/** Finds single pixels that stand far above, or below, their eight neighbours: further than optics or noise allow. */
public final class HotPixels {
    private static final double SPREADS = 3;
    private static final double DEVIATIONS = 10;
    /** Among equal neighbours it takes more, or the lone photons of a dark image would count. */
    private static final double DEVIATIONS_IF_FLAT = 50;

    /** Is told a hot pixel, and the value of the neighbour that stands in for it. */
    public interface Visitor {
        void visit(int index, double replacement);
    }

    private HotPixels() {
    }

    /** The values are planes one after another, of which this many pixels count. */
    public static void find(double[] values, int width, int height, int count, DoubleUnaryOperator varianceAt,
            Visitor visitor) {
        double leastAnywhere = DEVIATIONS * DEVIATIONS * varianceAt.applyAsDouble(Double.NEGATIVE_INFINITY);
        for (int start = 0; start < count && width > 1 && height > 1; start += width) {
            for (int x = 0; x < width; x++) {
                double own = values[start + x];
                double before = values[start + (x > 0 ? x - 1 : 1)];
                double after = values[start + (x < width - 1 ? x + 1 : x - 1)];
                double squares = (own - before) * (own - before) + (own - after) * (own - after);
                if (!(squares <= leastAnywhere || squares <= DEVIATIONS * DEVIATIONS * varianceAt.applyAsDouble(before))
                        && Double.isFinite(own)) {
                    examine(values, width, height, start + x, varianceAt, visitor);
                }
            }
        }
    }

    private static void examine(double[] values, int width, int height, int index, DoubleUnaryOperator varianceAt,
            Visitor visitor) {
        int x = index % width;
        int y = index / width % height;
        double side = 0;
        // Measured towards the pixel, so that cold pixels need no code of their own.
        double nearest = Double.POSITIVE_INFINITY;
        double second = Double.POSITIVE_INFINITY;
        double furthest = 0;
        int present = 0;
        for (int dy = y > 0 ? -1 : 0; dy <= (y < height - 1 ? 1 : 0); dy++) {
            for (int dx = x > 0 ? -1 : 0; dx <= (x < width - 1 ? 1 : 0); dx++) {
                double gap = values[index] - values[index + dy * width + dx];
                if ((dx != 0 || dy != 0) && Double.isFinite(gap)) {
                    side += gap;
                    second = Math.min(second, Math.max(nearest, Math.abs(gap)));
                    nearest = Math.min(nearest, Math.abs(gap));
                    furthest = Math.max(furthest, Math.abs(gap));
                    present++;
                }
            }
        }
        // One neighbour may be hot as well, but the others must all lie on one side.
        boolean oneSided = Math.abs(side) >= (present - 1.5) * second;
        double spread = furthest - second;
        double replacement = values[index] - Math.copySign(second, side);
        double noise = Math.sqrt(varianceAt.applyAsDouble(replacement));
        if (present >= 3 && oneSided
                && second > SPREADS * spread + (spread > 0 ? DEVIATIONS : DEVIATIONS_IF_FLAT) * noise) {
            visitor.visit(index, replacement);
        }
    }
}
