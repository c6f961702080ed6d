package gpf.noise;

import gpf.engine.denoise.HotPixels;
import gpf.engine.tile.Tile;
import gpf.threads.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A bounded sample of an image, as equal bricks with x fastest. Once it is cleaned, padding and saturation are NaN in
 * it, hot pixels are replaced, and values are in a unit near that of the noise, so that no magnitude overflows.
 */
final class BrickSample {
    /** What is looked through when most bricks are blank. */
    private static final int SEARCH_PIXELS = 1 << 24;
    private static final double LARGEST = 1e12;

    final int[] size;
    final double imagePixels;
    final List<double[]> bricks = new ArrayList<>();
    double origin;
    double unit = 1;
    /** The variance that rounding has added; 0 unless the values lie on a grid. */
    double roundingVariance;
    /** Whether neighbours are often equal, as rare counts are. The unit is then their usual step. */
    boolean coarse;
    NoiseModel model;

    private final BrickGrid grid;
    private final List<List<long[]>> corners;

    /** The bricks have the wanted size where the image allows, and together about this many pixels. */
    BrickSample(PlaneSource source, long[] dimensions, int[] wanted, int pixels) {
        grid = new BrickGrid(dimensions, wanted);
        size = grid.size;
        imagePixels = Arrays.stream(dimensions).asDoubleStream().reduce(1, (a, b) -> a * b);
        int count = Math.max(1, pixels / grid.volume());
        List<List<long[]>> chosen = grid.choose(count, true);
        read(source, chosen);
        if (bricks.stream().filter(BrickSample::varies).count() * 8 < bricks.size()
                && bricks.size() < grid.cellCount()) {
            chosen = varying(source, count);
            bricks.clear();
            read(source, chosen);
        }
        corners = chosen;
    }

    /** The same places of another image. It is a guide, whose flat areas count. */
    BrickSample(PlaneSource source, BrickSample like) {
        grid = like.grid;
        size = like.size;
        imagePixels = like.imagePixels;
        corners = like.corners;
        read(source, corners);
        normalise();
        replaceHotPixels(0);
    }

    private void read(PlaneSource source, List<List<long[]>> groups) {
        Crew.map(groups.size(), group -> grid.read(source, groups.get(group))).forEach(bricks::addAll);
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

    static boolean varies(double[] brick) {
        for (int i = 1; i < brick.length; i++) {
            if (brick[i] != brick[i - 1] && Double.isFinite(brick[i]) && Double.isFinite(brick[i - 1])) {
                return true;
            }
        }
        return false;
    }

    /** A detector's single pulses belong to the noise, but can be taken for hot pixels. */
    void clean(boolean keepPulses) {
        Plateaus.drop(bricks, size[0], size[1]);
        normalise();
        replaceHotPixels(keepPulses && coarse ? 1 : 0);
    }

    private void replaceHotPixels(double leastNoise) {
        model = new NoiseModel(this);
        double variance = Math.pow(Math.max(model.typical(), leastNoise), 2);
        Map<Integer, Double> replacements = new HashMap<>();
        boolean any = false;
        for (double[] brick : model.typical() > 0 ? bricks : Collections.<double[]>emptyList()) {
            HotPixels.find(brick, size[0], size[1], brick.length, brightness -> variance, replacements::put);
            replacements.forEach((index, value) -> brick[index] = value);
            any |= !replacements.isEmpty();
            replacements.clear();
        }
        if (any) {
            model = new NoiseModel(this);
        }
    }

    private void normalise() {
        DoubleStream.Builder steps = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        int ties = 0;
        int stride = 1 + 2 * (bricks.size() * grid.volume() / 2048);
        for (double[] brick : bricks) {
            for (int i = 1; i < brick.length; i += stride) {
                double step = Math.abs(brick[i] - brick[i - 1]);
                ties += step == 0 ? 1 : 0;
                if (step >= Double.MIN_NORMAL && step < Double.POSITIVE_INFINITY) {
                    steps.add(step);
                    values.add(brick[i]);
                }
            }
        }
        double[] sorted = values.build().sorted().toArray();
        origin = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
        double[] sortedSteps = steps.build().sorted().toArray();
        unit = sorted.length == 0 ? 1 : sortedSteps[sorted.length / 2];
        coarse = 2 * ties > sorted.length;
        roundingVariance = DoubleStream.of(sorted.length == 0 ? 0 : sortedSteps[0], 1)
                .filter(quantum -> sorted.length > 0 && Arrays.stream(sortedSteps).allMatch(step -> step / quantum < 1e6
                        && step / quantum > 0.5 && Math.abs(Math.IEEEremainder(step / quantum, 1)) < 0.01))
                .map(quantum -> Math.pow(quantum / unit, 2) / 12).findFirst().orElse(0);
        for (double[] brick : bricks) {
            toUnits(brick);
        }
    }

    private void toUnits(double[] brick) {
        double inverse = 1 / unit;
        for (int i = 0; i < brick.length; i++) {
            double value = (brick[i] - origin) * inverse;
            brick[i] = Math.abs(value) < LARGEST ? value : Double.NaN;
        }
    }

    int planes() {
        return Tile.product(size, 2, size.length);
    }

    /** Makes an image of fewer than two axes a plane. */
    static long[] atLeastAPlane(long[] dimensions) {
        return dimensions.length > 1 ? dimensions : new long[] {dimensions[0], 1};
    }
}
