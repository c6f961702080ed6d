package gpf.noise;

import java.awt.Rectangle;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A piece of one plane: a core that is studied, and a margin where the image has one. */
final class Patch {
    final double[] values;
    final int width;
    final int height;
    final Rectangle core;
    /** 0 along an axis that is too short for a neighbourhood. */
    private final int reachX;
    private final int reachY;

    Patch(double[] values, int width, Rectangle core) {
        this.values = values;
        this.width = width;
        this.core = core;
        height = values.length / width;
        reachX = width < 3 ? 0 : 1;
        reachY = height < 3 ? 0 : 1;
    }

    Patch withMargin(int margin) {
        Rectangle kept = new Rectangle(core);
        kept.grow(margin, margin);
        kept = kept.intersection(new Rectangle(width, height));
        double[] copy = new double[kept.width * kept.height];
        for (int y = 0; y < kept.height; y++) {
            System.arraycopy(values, (kept.y + y) * width + kept.x, copy, y * kept.width, kept.width);
        }
        return new Patch(copy, kept.width, new Rectangle(core.x - kept.x, core.y - kept.y, core.width, core.height));
    }

    boolean isInner(int x, int y) {
        return x >= reachX && y >= reachY && x < width - reachX && y < height - reachY;
    }

    boolean varies() {
        return Arrays.stream(values).anyMatch(value -> Double.isFinite(value) && value != values[0]);
    }

    /**
     * Puts the mean of a pixel's 3 x 3 neighbourhood into out[0], and into out[1] its second difference in both x and
     * y, which cancels ramps and straight edges and is scaled to pass white noise at unit gain.
     *
     * @return false if the neighbourhood is incomplete, constant or not finite
     */
    boolean analyse(int x, int y, double[] out) {
        if (!isInner(x, y)) {
            return false;
        }
        double own = values[y * width + x];
        double sum = 0;
        double residual = 0;
        boolean constant = true;
        for (int dy = -reachY; dy <= reachY; dy++) {
            for (int dx = -reachX; dx <= reachX; dx++) {
                double difference = values[(y + dy) * width + x + dx] - own;
                constant &= difference == 0;
                sum += difference;
                residual += difference * (dx == 0 && reachX > 0 ? -2 : 1) * (dy == 0 && reachY > 0 ? -2 : 1);
            }
        }
        out[0] = own + sum / ((2 * reachX + 1) * (2 * reachY + 1));
        out[1] = residual / (reachX == reachY ? 6 : Math.sqrt(6));
        return !constant && Double.isFinite(out[0] + out[1]);
    }

    /** Whether any pixel around one that could be analysed has one of these sorted values. */
    boolean touches(int x, int y, double[] sorted) {
        for (int dy = -reachY; dy <= reachY && sorted.length > 0; dy++) {
            for (int dx = -reachX; dx <= reachX; dx++) {
                if (Arrays.binarySearch(sorted, values[(y + dy) * width + x + dx]) >= 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The values that fill a whole 3 x 3 neighbourhood somewhere. */
    DoubleStream plateaus() {
        double[] found = new double[2];
        return IntStream.range(1, values.length)
                .filter(at -> values[at] == values[at - 1] && isInner(at % width, at / width))
                .filter(at -> !analyse(at % width, at / width, found) && found[1] == 0).mapToDouble(at -> values[at]);
    }

    /** Whether a pixel that could be analysed lies above, or below, all of its nearest neighbours. */
    boolean isPeak(int x, int y) {
        int at = y * width + x;
        int along = width < 3 ? width : 1;
        int down = height < 3 ? 1 : width;
        double side = Math.signum(values[at] - values[at - along]);
        return side != 0 && side == Math.signum(values[at] - values[at + along])
                && side == Math.signum(values[at] - values[at - down])
                && side == Math.signum(values[at] - values[at + down]);
    }
}
