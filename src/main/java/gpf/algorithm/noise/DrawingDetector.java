package gpf.algorithm.noise;

import gpf.support.EvenSample;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells label images, masks and drawings from noise. The samples are not yet cleaned. */
final class DrawingDetector {
    private static final int MOST_PLANES = 8;
    private static final int MEDIAN_OF = 101;
    private static final double LEAST_CHANCE_MATCHES = 12;
    /** Values of a deviation of 1 meet by chance as if they were spread evenly over this range. */
    private static final double EVEN_RANGE = 3.5;
    /** Of the pixels that differ from the next. White noise has 2 in 9, and blurred noise 1 in 100. */
    private static final double LEAST_PEAK_SHARE = 0.005;
    /** A plane needs no further look if this share of its pixels differ from the next, and this of those are peaks. */
    private static final double GRAIN_UNEVEN = 0.75;
    private static final double GRAIN_PEAKS = 0.1;
    /** A line has about one link for each pixel. Of photons that lie this close, one in twenty has none like it. */
    private static final double LEAST_LINKS = 0.4;
    private static final double MOST_ODD = 0.02;
    private static final double LEAST_FLAT_SHARE = 0.88;

    private DrawingDetector() {
    }

    /** The second sample is the first with repeated pixels taken once. */
    static boolean areIn(PatchSample whole, PatchSample thinned) {
        int[] counts = peaksAndUneven(whole, 1);
        boolean grainy = counts[1] > GRAIN_UNEVEN * whole.size[0] * whole.size[1]
                && counts[0] > GRAIN_PEAKS * counts[1];
        return !grainy && (areNumbered(whole) || lackPeaks(thinned) || areLines(thinned) || areFlat(thinned));
    }

    private interface PlaneVisitor {
        void visit(double[] patch, int start);
    }

    /** Some planes with anything in them, from all over the sample. */
    private static void forSomePlanes(PatchSample sample, PlaneVisitor visitor) {
        forSomePlanes(sample, MOST_PLANES, visitor);
    }

    private static void forSomePlanes(PatchSample sample, int most, PlaneVisitor visitor) {
        int area = sample.size[0] * sample.size[1];
        double[][] patches = sample.patches.stream().filter(PatchSample::varies).toArray(double[][]::new);
        long planes = (long) patches.length * sample.planes();
        int count = (int) Math.min(most, planes);
        for (int i = 0; i < count; i++) {
            int plane = (int) EvenSample.pick(i, count, planes, i);
            visitor.visit(patches[plane / sample.planes()], plane % sample.planes() * area);
        }
    }

    /** Whether separate objects share a value far more rarely than they would by chance. */
    private static boolean areNumbered(PatchSample sample) {
        double[] foundAndExpected = new double[2];
        forSomePlanes(sample, (patch, start) -> {
            double[] values = firstPixelsOfObjects(patch, start, sample.size[0], sample.size[1]);
            if (values.length > 1) {
                Arrays.sort(values);
                double mean = Arrays.stream(values).sum() / values.length;
                double squares = 0;
                for (int i = 0; i < values.length; i++) {
                    foundAndExpected[0] += i > 0 && values[i] == values[i - 1] ? 1 : 0;
                    squares += (values[i] - mean) * (values[i] - mean);
                }
                double range = 1 + EVEN_RANGE * Math.sqrt(squares / values.length);
                foundAndExpected[1] += values.length * Math.min(0.3, 0.5 * (values.length - 1) / range);
            }
        });
        return foundAndExpected[1] >= LEAST_CHANCE_MATCHES && 4 * foundAndExpected[0] < foundAndExpected[1];
    }

    /** None unless all are whole numbers; 0 is the background. */
    private static double[] firstPixelsOfObjects(double[] patch, int start, int width, int height) {
        double[] values = new double[width * height];
        int count = 0;
        for (int y = 1; y < height; y++) {
            for (int at = start + y * width + 1; at < start + (y + 1) * width - 1; at++) {
                double own = patch[at];
                if (own != Math.rint(own) || Math.abs(own) > 1e15) {
                    return new double[0];
                } else if (own != 0 && own != patch[at - 1] && own != patch[at - width - 1] && own != patch[at - width]
                        && own != patch[at - width + 1]) {
                    values[count++] = own;
                }
            }
        }
        return Arrays.copyOf(values, count);
    }

    /** Whether the pixels off the background join up far more than by chance, and hardly any only with other values. */
    private static boolean areLines(PatchSample sample) {
        int width = sample.size[0];
        int area = width * sample.size[1];
        double[] linksAndOdd = new double[2];
        forSomePlanes(sample, (patch, start) -> {
            double[] some = IntStream.range(0, MEDIAN_OF).mapToDouble(k -> patch[start + k * area / MEDIAN_OF]).sorted()
                    .toArray();
            double background = some[MEDIAN_OF / 2];
            int drawn = 0;
            for (int at = start + width + 1; at < start + area - width - 1 && 2 * drawn < area; at++) {
                int equal = 0;
                int other = 0;
                for (int k = 0; k < 9 && patch[at] != background; k++) {
                    double next = k == 4 ? background : patch[at + k % 3 - 1 + (k / 3 - 1) * width];
                    equal += next == patch[at] ? 1 : 0;
                    other += next == background ? 0 : 1;
                }
                drawn += patch[at] != background ? 1 : 0;
                linksAndOdd[0] += equal / 2.0;
                linksAndOdd[1] += equal == 0 && other > 0 ? 1 : 0;
            }
            linksAndOdd[0] -= drawn * Math.max(LEAST_LINKS, 2 * 4.0 * drawn / area);
            linksAndOdd[1] -= drawn * MOST_ODD;
        });
        return linksAndOdd[0] > 0 && linksAndOdd[1] < 0;
    }

    /** Whether hardly a pixel is above all its neighbours, or below. Noise makes such; lines and areas do not. */
    private static boolean lackPeaks(PatchSample sample) {
        int[] counts = peaksAndUneven(sample, MOST_PLANES);
        return counts[0] <= LEAST_PEAK_SHARE * counts[1];
    }

    private static int[] peaksAndUneven(PatchSample sample, int planes) {
        int width = sample.size[0];
        int height = sample.size[1];
        int across = width < 3 ? 0 : 1;
        int down = height < 3 ? 0 : 1;
        int[] counts = new int[2];
        forSomePlanes(sample, planes, (patch, start) -> {
            for (int y = down; y < height - down; y++) {
                for (int at = start + y * width + across; at < start + (y + 1) * width - across; at++) {
                    double side = patch[at] - patch[at + (across > 0 ? 1 : down * width)];
                    if (Math.abs(side) > 0) {
                        counts[1]++;
                        counts[0] += isPeak(patch, at, across, down * width, Math.signum(side)) ? 1 : 0;
                    }
                }
            }
        });
        return counts;
    }

    private static boolean isPeak(double[] patch, int at, int across, int down, double sign) {
        for (int k = 0; k < 9; k++) {
            int other = at + (k % 3 - 1) * across + (k / 3 - 1) * down;
            if (other != at && !(sign * (patch[at] - patch[other]) > 0)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the pixels at large jumps nearly all equal another neighbour, as no noise does. */
    private static boolean areFlat(PatchSample sample) {
        int width = sample.size[0];
        int area = width * sample.size[1];
        double[] leastJump = {Double.POSITIVE_INFINITY};
        forSomePlanes(sample, (patch, start) -> {
            for (int at = start + 1; at < start + area; at++) {
                double jump = Math.abs(patch[at] - patch[at - 1]);
                leastJump[0] = jump > 0 && jump < leastJump[0] ? jump : leastJump[0];
            }
        });
        int[] anyLargeFlat = new int[3];
        forSomePlanes(sample, (patch, start) -> {
            for (int at = start + width + 1; at < start + area - width - 1; at += 3) {
                double own = patch[at];
                // Seen from above, because the dark between rare counts is flat as well.
                double jump = own - Math.min(Math.min(patch[at - 1], patch[at + 1]),
                        Math.min(patch[at - width], patch[at + width]));
                boolean large = jump > 1.5 * leastJump[0];
                anyLargeFlat[0] += jump > 0 ? 1 : 0;
                anyLargeFlat[1] += large ? 1 : 0;
                anyLargeFlat[2] += large && (own == patch[at - 1] || own == patch[at + 1]
                        || own == patch[at - width] || own == patch[at + width]) ? 1 : 0;
            }
        });
        return 4 * anyLargeFlat[1] > anyLargeFlat[0] && anyLargeFlat[2] > LEAST_FLAT_SHARE * anyLargeFlat[1];
    }
}
