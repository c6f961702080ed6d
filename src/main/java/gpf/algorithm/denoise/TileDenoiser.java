package gpf.algorithm.denoise;

import gpf.algorithm.simd.VectorSupport;
import gpf.algorithm.tile.Bounds;
import gpf.algorithm.tile.Edge;
import gpf.algorithm.tile.SpatialKernel;
import gpf.algorithm.tile.Tile;
import gpf.algorithm.tile.TileWorker;
import java.util.Arrays;
import java.util.BitSet;

/** Denoises one tile after another, plane by plane. It works in floats, in units of the noise. For one thread. */
final class TileDenoiser extends TileWorker {
    /** A value this many times the noise is a mark for no data, and is kept like NaN. */
    private static final double NO_DATA = 1e12;

    private final DenoiseParameters parameters;
    private final double unit;
    private final boolean removeHotPixels;
    private final int[] axes;
    /** How many of the tile's axes are x or y. */
    private final int planeAxes;
    private final Plane plane;
    private final PlaneMixer mixer;
    private final PlaneDenoiser denoiser;
    private final ResidualCheck check;
    private final BitSet hotPixels = new BitSet();

    private float[][] planes;
    private boolean[] hasGaps;
    private NoiseCurve curve;
    private NoiseMap map;
    private double origin;
    private double least;
    private double most;

    TileDenoiser(DenoiseParameters parameters, boolean removeHotPixels, int[] axes, Runnable checkpoint) {
        super(new Tile(new SpatialKernel[axes.length], Edge.IGNORE, false));
        this.parameters = parameters;
        this.removeHotPixels = removeHotPixels;
        this.axes = axes;
        unit = parameters.profile.noise;
        planeAxes = (int) Arrays.stream(axes).filter(axis -> axis < 2).count();
        plane = new Plane(tile.workspace, VectorSupport.loops(parameters.pixels >= VectorSupport.LARGE_IMAGE),
                checkpoint);
        mixer = parameters.mixesPlanes() ? new PlaneMixer(parameters, plane, across(axes)) : null;
        denoiser = new PlaneDenoiser(parameters, plane);
        check = new ResidualCheck(parameters, plane);
    }

    private int[] across(int[] perAxis) {
        return Arrays.copyOfRange(perAxis, planeAxes, perAxis.length);
    }

    /** For x and y, of which a tile may lack one. */
    private int[] within(int[] perAxis, int ifLacking) {
        int[] pair = {ifLacking, ifLacking};
        for (int d = 0; d < planeAxes; d++) {
            pair[axes[d]] = perAxis[d];
        }
        return pair;
    }

    @Override
    protected void fillResult() {
        counts.laneTiles += plane.vectors == null ? 0 : 1;
        counts.directPixels += tile.coreCount;
        int[] size = within(tile.size, 1);
        plane.reshape(size[0], size[1]);
        Bounds core = new Bounds(within(tile.coreMin, 0), within(tile.coreSize, 1));
        findRange();
        takePlanes();
        map = new NoiseMap(curve, parameters.correlation);
        for (int at = 0; at < tile.coreCount; at += core.count()) {
            denoise(tile.inPadded(at) / plane.count, core, at);
        }
    }

    private void denoise(int index, Bounds core, int at) {
        float[] measured = planes[index];
        try (Plane.Scope scope = plane.scope()) {
            LocalNoise noise = new LocalNoise(plane, curve,
                    plane.doubleAtRim(map.shares(measured, plane.width, plane.height, scope.array())));
            float[] result = smooth(index, noise.times(plane.fill(parameters.strength, scope.array())), core,
                    scope.array());
            float[] removed = plane.subtract(measured, result, scope.array());
            if (hasGaps[index]) {
                plane.clearGaps(measured, removed);
            }
            plane.blur(removed, check.window, removed);
            check.search(removed, result, noise, core, (pixel, clarity, lost) ->
                    counts.losses.add(tile.inImage(index * plane.count + pixel), clarity, lost));
            denoiser.keepLocalMean(removed, result);
            store(result, index, core, at);
        }
    }

    private float[] smooth(int index, LocalNoise noise, Bounds core, float[] result) {
        if (mixer == null) {
            return denoiser.smooth(planes[index], hasGaps[index], noise, noise, core, result);
        }
        try (Plane.Scope scope = plane.scope()) {
            float[] left = scope.array();
            float[] mixed = mixer.mix(new PlaneMeans(plane, planes, hasGaps, across(tile.size), mixer.reach(), index),
                    noise, left, scope.array());
            // A spot that was kept apart gets the narrow range sigma of its quiet surroundings, and keeps its height.
            LocalNoise ofRange = noise.times(plane.blur(left, parameters.wideWindow, scope.array()));
            return denoiser.smooth(mixed, hasGaps[index], noise.times(left), ofRange, core, result);
        }
    }

    private double noData() {
        return Math.min(Double.MAX_VALUE, NO_DATA * unit);
    }

    /** Values are measured from the one nearest to zero, so that floats lose nothing that a float image had. */
    private void findRange() {
        double[] input = tile.values;
        double limit = noData();
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < tile.paddedCount; i++) {
            double value = input[i];
            if (!(value >= low && value <= high) && Math.abs(value) <= limit) {
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        least = low;
        most = high;
        origin = low > high ? 0 : Math.max(low, Math.min(high, 0));
        curve = parameters.profile.curve(origin);
    }

    private void takePlanes() {
        hasGaps = new boolean[tile.paddedCount / plane.count];
        planes = tile.workspace.rows("planes").get(hasGaps.length, plane.count);
        hotPixels.clear();
        double[] values = tile.workspace.doubles("plane", plane.count);
        for (int index = 0; index < hasGaps.length; index++) {
            float[] target = planes[index];
            int start = index * plane.count;
            toUnits(start, values);
            Padding.drop(values, plane.width, plane.height, plane.count, Padding.LONG_RUN);
            hasGaps[index] = toFloats(values, target);
            HotPixels.find(values, plane.width, plane.height, plane.count, curve::pixelVariance, (at, replacement) -> {
                target[at] = (float) replacement;
                hotPixels.set(start + at);
            });
        }
    }

    private void toUnits(int start, double[] values) {
        double limit = noData();
        double inverse = 1 / unit;
        for (int i = 0; i < plane.count; i++) {
            double value = tile.values[start + i];
            values[i] = Math.abs(value) <= limit ? (value - origin) * inverse : Double.NaN;
        }
    }

    /** Whether any is missing. */
    private boolean toFloats(double[] values, float[] target) {
        boolean missing = false;
        for (int i = 0; i < plane.count; i++) {
            target[i] = (float) values[i];
            missing |= Double.isNaN(values[i]);
        }
        return missing;
    }

    private void store(float[] result, int index, Bounds core, int at) {
        float[] measured = planes[index];
        int start = index * plane.count;
        core.forEachRowIn(plane.rectangle(), (inner, outer) -> {
            for (int x = 0; x < core.size[0]; x++) {
                double value = origin + unit * result[outer + x];
                boolean kept = Float.isNaN(measured[outer + x]) || !removeHotPixels && hotPixels.get(start + outer + x);
                tile.result[at + inner + x] = kept ? tile.values[start + outer + x]
                        : value < least ? least : value > most ? most : value;
            }
        });
    }
}
