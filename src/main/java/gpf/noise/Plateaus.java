package gpf.noise;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/** Finds the values that fill whole areas, as padding and saturation do. They say nothing about the noise. */
final class Plateaus {
    private static final int SIDE = 4;
    private static final double NO_DATA = 1e30;
    /** With more values than this, the image is a drawing or a set of labels. */
    private static final int MOST_VALUES = 8;

    private Plateaus() {
    }

    /** Turns them into NaN, unless they are the gaps between rare counts. */
    static void drop(List<double[]> bricks, int width, int height) {
        Set<Double> values = new TreeSet<>();
        for (double[] brick : bricks) {
            for (int row = 0; row < brick.length / width && values.size() <= MOST_VALUES; row += 2) {
                for (int x = 0; x + SIDE <= width && row % height + SIDE <= height; x += 2) {
                    if (isFlat(brick, row * width + x, width)) {
                        values.add(brick[row * width + x]);
                    }
                }
            }
        }
        for (double value : values.size() > MOST_VALUES ? Collections.<Double>emptySet() : values) {
            if ((value == 0 || isExtreme(bricks, value)) && liesInAreas(bricks, width, value)) {
                bricks.forEach(brick -> Arrays.setAll(brick, i -> brick[i] == value ? Double.NaN : brick[i]));
            }
        }
    }

    /** Faint, smooth noise that was rounded has flat areas too, but in the middle of its range. */
    private static boolean isExtreme(List<double[]> bricks, double value) {
        return bricks.stream().flatMapToDouble(Arrays::stream).noneMatch(other -> other < value && other > -NO_DATA)
                || bricks.stream().flatMapToDouble(Arrays::stream).noneMatch(other -> other > value && other < NO_DATA);
    }

    private static boolean isFlat(double[] brick, int corner, int width) {
        for (int i = 1; i < SIDE * SIDE; i++) {
            if (brick[corner + i / SIDE * width + i % SIDE] != brick[corner]) {
                return false;
            }
        }
        return true;
    }

    /** Along rows, an area mostly ends in a jump to other values; faint light leaves it briefly, or by one count. */
    private static boolean liesInAreas(List<double[]> bricks, int width, double value) {
        DoubleStream.Builder builder = DoubleStream.builder();
        long blips = 0;
        for (double[] brick : bricks) {
            for (int i = SIDE; i + 2 < brick.length; i++) {
                if (brick[i - 1] == value && brick[i] != value && !Double.isNaN(brick[i]) && i % width >= SIDE
                        && i % width + 2 < width && Arrays.stream(brick, i - SIDE, i).allMatch(own -> own == value)) {
                    builder.add(brick[i] - value);
                    blips += brick[i + 1] == value || brick[i + 2] == value ? 1 : 0;
                }
            }
        }
        double[] jumps = builder.build().map(Math::abs).sorted().toArray();
        boolean byOneCount = jumps.length > 0 && jumps[jumps.length / 2] == jumps[0] && Math.abs(value) < NO_DATA;
        return blips <= 0.25 * jumps.length && !byOneCount;
    }
}
