package gpf.algorithm.noise;

import java.util.ArrayList;
import java.util.List;

/** Finds out whether an image was enlarged by repeating its pixels. */
final class RepeatedPixels {
    private static final double LEAST = 1.15;
    private static final double MOST = 8.5;
    /** A line with fewer changes may equal the next by chance. */
    private static final int LEAST_CHANGES = 2;
    private static final int LEAST_LINES = 8;
    /** Objects on a lattice repeat lines too, but have blank ones between them. */
    private static final double MOST_BLANKS = 0.3;

    /** Enlarging gives runs of two lengths at most, one apart. Those of a drawing have a variance above this. */
    private static final double MOST_VARIANCE = 0.3;

    private RepeatedPixels() {
    }

    /** How many times each pixel of a sample that is not yet cleaned stands along x (0) or y (1); 1 or more. */
    static double along(int axis, PatchSample sample) {
        int across = axis == 0 ? 1 : sample.size[0];
        int step = axis == 0 ? sample.size[0] : 1;
        int length = sample.size[1 - axis];
        int same = 0;
        int different = 0;
        int blanks = 0;
        List<Integer> runs = new ArrayList<>();
        for (double[] patch : sample.patches) {
            int start = -1;
            for (int line = 0; line + 1 < sample.size[axis]; line++) {
                boolean varies = varies(patch, line * across, step, length);
                if (varies != varies(patch, (line + 1) * across, step, length)) {
                    blanks++;
                    start = -1;
                } else if (varies && isRepeated(patch, line * across, step, length, across)) {
                    same++;
                } else if (varies) {
                    different++;
                    if (start >= 0) {
                        runs.add(line - start);
                    }
                    start = line;
                }
            }
        }
        double times = (double) (same + different) / different;
        double mean = runs.stream().mapToInt(run -> run).average().orElse(0);
        double variance = runs.stream().mapToDouble(run -> (run - mean) * (run - mean)).average().orElse(0);
        return different >= LEAST_LINES && blanks <= MOST_BLANKS * different && variance <= MOST_VARIANCE
                && times >= LEAST && times <= MOST ? times : 1;
    }

    private static boolean varies(double[] patch, int start, int step, int length) {
        int changes = 0;
        for (int i = 1; i < length && changes < LEAST_CHANGES; i++) {
            changes += Math.abs(patch[start + i * step] - patch[start + (i - 1) * step]) > 0 ? 1 : 0;
        }
        return changes == LEAST_CHANGES;
    }

    private static boolean isRepeated(double[] patch, int start, int step, int length, int across) {
        for (int at = start; at < start + length * step; at += step) {
            if (Double.compare(patch[at], patch[at + across]) != 0) {
                return false;
            }
        }
        return true;
    }
}
