package gpf.algorithm.noise;

import gpf.algorithm.denoise.HotPixels;
import gpf.algorithm.denoise.Padding;
import gpf.algorithm.tile.Tile;
import gpf.support.PixelType;
import gpf.support.Spares;
import gpf.support.WorkerPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A bounded sample of an image, as equal patches with x fastest. Once it is cleaned, padding and saturation are NaN in
 * it, and values are in a unit near that of the noise, so that no magnitude overflows.
 */
final class PatchSample {
    /** Of a patch, in pixels. */
    static final int SIDE = 64;

    /** By the number of axes along which a stack has several planes: a patch's depth along each. */
    private static final int[] DEPTHS = {1, 8, 4, 2};
    private static final int PLANE_PIXELS = 1 << 18;
    private static final int STACK_PIXELS = 1 << 20;
    /** What is looked through when most patches are blank. */
    private static final int SEARCH_PIXELS = 1 << 24;
    private static final double LARGEST = 1e12;

    final int[] size;
    final List<double[]> patches = new ArrayList<>();
    double origin;
    double unit = 1;
    /** What rounding to the least step between neighbours adds. */
    double roundingVariance;
    /** Whether neighbours are often equal, as rare counts are. The unit is then their usual step. */
    boolean coarse;

    /** By patch, the places of the pixels that were replaced, and their own values. */
    private final Map<double[], Map<Integer, Double>> hot = new IdentityHashMap<>();
    private final PatchGrid grid;
    private final List<List<long[]>> corners;

    /**
     * @param stackAxes patches are deep along this many of the axes after x and y, whether or not those will be mixed
     * @param share of the usual number of patches
     */
    PatchSample(PlaneSource source, long[] dimensions, int stackAxes, double share) {
        grid = gridOf(dimensions, stackAxes);
        size = grid.size;
        int count = (int) Math.max(1, share * (planes() == 1 ? PLANE_PIXELS : STACK_PIXELS) / grid.volume());
        List<List<long[]>> chosen = grid.choose(count, true);
        read(source, chosen);
        if (patches.stream().filter(PatchSample::varies).count() * 8 < patches.size()
                && patches.size() < grid.cellCount()) {
            chosen = varying(source, count);
            patches.clear();
            read(source, chosen);
        }
        corners = chosen;
    }

    /** The same places of another image. It is a guide, whose flat areas count. */
    PatchSample(PlaneSource source, PatchSample like) {
        grid = like.grid;
        size = like.size;
        corners = like.corners;
        read(source, corners);
        normalise();
        replaceHotPixels(brightness -> 1);
    }

    static PatchGrid gridOf(long[] dimensions, int stackAxes) {
        int deep = (int) Arrays.stream(dimensions).skip(2).limit(stackAxes).filter(length -> length > 1).count();
        return new PatchGrid(dimensions, IntStream.range(0, dimensions.length)
                .map(d -> d < 2 ? SIDE : d < 2 + stackAxes ? DEPTHS[Math.min(deep, DEPTHS.length - 1)] : 1).toArray());
    }

    private void read(PlaneSource source, List<List<long[]>> groups) {
        WorkerPool.map(groups.size(), group -> grid.read(source, groups.get(group))).forEach(patches::addAll);
    }

    /** The data may be a small part of a padded image, so this looks closely before calling it blank. */
    private List<List<long[]>> varying(PlaneSource source, int count) {
        List<long[]> found = new ArrayList<>();
        for (List<long[]> group : grid.choose(Math.max(count, SEARCH_PIXELS / grid.volume()), false)) {
            for (int first = 0; first < group.size(); first += count) {
                List<long[]> some = group.subList(first, Math.min(group.size(), first + count));
                List<double[]> read = grid.read(source, some);
                IntStream.range(0, some.size()).filter(i -> varies(read.get(i))).forEach(i -> found.add(some.get(i)));
            }
        }
        int kept = Math.min(count, found.size());
        return IntStream.range(0, kept)
                .mapToObj(i -> Collections.singletonList(found.get((int) ((long) i * found.size() / kept))))
                .collect(Collectors.toList());
    }

    static boolean varies(double[] patch) {
        for (int i = 1; i < patch.length; i++) {
            if (patch[i] != patch[i - 1] && Double.isFinite(patch[i]) && Double.isFinite(patch[i - 1])) {
                return true;
            }
        }
        return false;
    }

    /** Takes out the padding, as the denoiser does in its tiles. */
    void clean() {
        try (Spares spares = new Spares()) {
            double[] all = (double[]) spares.array(PixelType.FLOAT64, patches.size() * grid.volume());
            for (int i = 0; i < patches.size(); i++) {
                System.arraycopy(patches.get(i), 0, all, i * grid.volume(), grid.volume());
            }
            // A patch cuts runs short.
            Padding.drop(all, size[0], size[1], all.length, Padding.LONG_RUN / 2);
            for (int i = 0; i < patches.size(); i++) {
                System.arraycopy(all, i * grid.volume(), patches.get(i), 0, grid.volume());
            }
        }
        normalise();
    }

    /** Judges all pixels anew, by this variance, and gives the share of them that is hot. */
    double replaceHotPixels(DoubleUnaryOperator varianceAt) {
        for (double[] patch : patches) {
            Map<Integer, Double> own = hot.computeIfAbsent(patch, unused -> new HashMap<>());
            own.forEach((index, value) -> patch[index] = value);
            own.clear();
            HotPixels.find(patch, size[0], size[1], patch.length, varianceAt, own::put);
            own.replaceAll((index, replacement) -> {
                double value = patch[index];
                patch[index] = replacement;
                return value;
            });
        }
        return hot.values().stream().mapToInt(Map::size).sum() / (double) patches.size() / grid.volume();
    }

    Set<Integer> hotPixels(double[] patch) {
        return hot.get(patch).keySet();
    }

    private void normalise() {
        DoubleStream.Builder steps = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        int ties = 0;
        int stride = 1 + 2 * (patches.size() * grid.volume() / 2048);
        for (double[] patch : patches) {
            for (int i = 1; i < patch.length; i += stride) {
                double step = Math.abs(patch[i] - patch[i - 1]);
                ties += step == 0 ? 1 : 0;
                if (step >= Double.MIN_NORMAL && step < Double.POSITIVE_INFINITY) {
                    steps.add(step);
                    values.add(patch[i]);
                }
            }
        }
        double[] sorted = values.build().sorted().toArray();
        origin = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
        double[] sortedSteps = steps.build().sorted().toArray();
        unit = sorted.length == 0 ? 1 : sortedSteps[sorted.length / 2];
        roundingVariance = sorted.length == 0 ? 0 : Math.pow(sortedSteps[0] / unit, 2) / 12;
        coarse = 2 * ties > sorted.length;
        for (double[] patch : patches) {
            toUnits(patch);
        }
    }

    private void toUnits(double[] patch) {
        double inverse = 1 / unit;
        for (int i = 0; i < patch.length; i++) {
            double value = (patch[i] - origin) * inverse;
            patch[i] = Math.abs(value) < LARGEST ? value : Double.NaN;
        }
    }

    /** The weighted sum of two planes, which start at these places of their patches. */
    float[] combined(double[] one, int start, double weight, double[] other, int otherStart, double otherWeight) {
        float[] plane = new float[size[0] * size[1]];
        for (int i = 0; i < plane.length; i++) {
            plane[i] = (float) (weight * one[start + i] + otherWeight * other[otherStart + i]);
        }
        return plane;
    }

    /** Into pieces of this size, which have either all planes of their patch, or its first. Not to be changed. */
    List<double[]> cut(int[] piece) {
        if (Arrays.equals(piece, size)) {
            return patches;
        }
        List<double[]> pieces = new ArrayList<>();
        int columns = size[0] / piece[0];
        for (double[] patch : patches) {
            for (int k = 0; k < columns * (size[1] / piece[1]); k++) {
                double[] values = new double[Tile.product(piece, 0, piece.length)];
                for (int row = 0; row < values.length / piece[0]; row++) {
                    int from = row / piece[1] * size[1] + k / columns * piece[1] + row % piece[1];
                    System.arraycopy(patch, from * size[0] + k % columns * piece[0], values, row * piece[0], piece[0]);
                }
                pieces.add(values);
            }
        }
        return pieces;
    }

    int planes() {
        return Tile.product(size, 2, size.length);
    }

    /** Makes an image of fewer than two axes a plane. */
    static long[] atLeastAPlane(long[] dimensions) {
        return dimensions.length > 1 ? dimensions : new long[] {dimensions[0], 1};
    }
}
