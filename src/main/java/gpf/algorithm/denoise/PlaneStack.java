package gpf.algorithm.denoise;

import gpf.algorithm.tile.Bounds;
import gpf.algorithm.tile.TileRasters;
import gpf.support.Extremes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The planes of a padded tile as the denoiser sees them: in floats, in units of the noise, with NaN for what was never
 * measured, and with hot pixels replaced. They are read and written one at a time. For one thread.
 */
final class PlaneStack {
    /** The planes that a sliding stack holds. */
    static final int RING = 2 * DenoiseParameters.NEAR + 1;

    /** A value this many times the noise is a mark for no data, and is kept like NaN. */
    private static final double NO_DATA = 1e12;

    /** Along the tile's axes after x and y. */
    final int[] size;
    /** The core's part of a plane. */
    final Bounds core;
    final NoiseCurve curve;
    /** In the order of the padded tile. Those far from the core are null, and so are those beyond the ring. */
    final float[][] planes;
    final boolean[] hasGaps;
    /** Null if no frames are far. */
    final FrameBins bins;

    private final TileRasters access;
    private final Plane plane;
    /** How many of the tile's axes are x or y. */
    private final int planeAxes;
    private final double unit;
    private final double noData;
    private final double[] values;
    private final BitSet hotPixels = new BitSet();
    private final double origin;
    private int taken;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    /** The axes are those of the image that the tile has. The plane takes the tile's shape. */
    PlaneStack(TileRasters access, int[] axes, DenoiseParameters parameters, Plane plane) {
        this.access = access;
        this.plane = plane;
        planeAxes = (int) Arrays.stream(axes).filter(axis -> axis < 2).count();
        size = Arrays.copyOfRange(access.padded.size, planeAxes, axes.length);
        core = new Bounds(alongXAndY(access.core.min, axes, 0), alongXAndY(access.core.size, axes, 1));
        int[] sides = alongXAndY(access.padded.size, axes, 1);
        plane.reshape(sides[0], sides[1]);
        long[] corner = Arrays.copyOf(access.inImage(0), 2);
        plane.place(corner[0], corner[1]);
        unit = parameters.profile.noise;
        noData = Math.min(Double.MAX_VALUE, NO_DATA * unit);
        values = plane.workspace.doubles("plane", plane.count);
        hasGaps = new boolean[access.padded.count() / plane.count];
        planes = new float[hasGaps.length][];
        int[] near = within(DenoiseParameters.NEAR);
        Arrays.stream(near).forEach(this::widenRange);
        int held = parameters.slides() ? Math.min(RING, near.length) : near.length;
        float[][] rows = plane.workspace.rows("planes").get(held + 1, plane.count);
        for (int k = 0; k < held; k++) {
            planes[near[k]] = rows[k];
        }
        // Values are measured from the one nearest to zero, so that floats lose nothing that a float image had.
        origin = least > most ? 0 : Math.max(least, Math.min(most, 0));
        curve = parameters.profile.curve(origin);
        bins = parameters.mixesFarFrames()
                ? new FrameBins(plane, inImage(0, 0)[parameters.timeAxis], hasGaps.length) : null;
        for (; taken < (bins == null ? held : planes.length); taken++) {
            float[] target = take(taken, planes[taken] != null ? planes[taken] : rows[held]);
            if (bins != null) {
                bins.add(taken, target, hasGaps[taken]);
            }
        }
    }

    /** Planes come in their order. Each one that gets near takes the place of one that no longer is. */
    void slideTo(int index) {
        for (; taken < planes.length && taken <= index + DenoiseParameters.NEAR; taken++) {
            planes[taken] = take(taken, planes[taken - RING]);
            planes[taken - RING] = null;
        }
    }

    /** A tile may lack one of them. */
    private int[] alongXAndY(int[] perAxis, int[] axes, int ifLacking) {
        int[] pair = {ifLacking, ifLacking};
        for (int d = 0; d < planeAxes; d++) {
            pair[axes[d]] = perAxis[d];
        }
        return pair;
    }

    /** As much of one plane as lies within the padded tile, or the core, along x and y. */
    private Bounds partOf(int index, Bounds whole) {
        Bounds part = whole;
        for (int d = 0, rest = index; d < size.length; rest /= size[d++]) {
            part = part.with(planeAxes + d, rest % size[d], 1);
        }
        return part;
    }

    /** The planes that are at most this far from those of the core. */
    int[] within(int distance) {
        return IntStream.range(0, hasGaps.length).filter(index -> {
            int[] place = partOf(index, access.core).cornerIn(access.core);
            return IntStream.range(planeAxes, place.length)
                    .allMatch(d -> place[d] >= -distance && place[d] < access.core.size[d] + distance);
        }).toArray();
    }

    private void widenRange(int index) {
        access.read(partOf(index, access.padded), values);
        for (int i = 0; i < plane.count; i = Extremes.firstOutside(values, i + 1, plane.count, least, most)) {
            if (Math.abs(values[i]) <= noData) {
                least = Math.min(least, values[i]);
                most = Math.max(most, values[i]);
            }
        }
    }

    private float[] take(int index, float[] target) {
        plane.checkpoint.run();
        access.read(partOf(index, access.padded), values);
        toUnits();
        Padding.drop(values, plane.width, plane.height, plane.count, Padding.LONG_RUN);
        hasGaps[index] = toFloats(target);
        HotPixels.find(values, plane.width, plane.height, plane.count, curve::pixelVariance, (at, replacement) -> {
            target[at] = (float) replacement;
            hotPixels.set(index * plane.count + at);
        });
        return target;
    }

    private void toUnits() {
        double inverse = 1 / unit;
        for (int i = 0; i < plane.count; i++) {
            values[i] = Math.abs(values[i]) <= noData ? (values[i] - origin) * inverse : Double.NaN;
        }
    }

    /** Whether any is missing. */
    private boolean toFloats(float[] target) {
        boolean missing = false;
        for (int i = 0; i < plane.count; i++) {
            target[i] = (float) values[i];
            missing |= Double.isNaN(values[i]);
        }
        return missing;
    }

    /** Writes the core of a plane's result, within the input's range. What is missing stays as it came. */
    void store(int index, float[] result, boolean keepHotPixels) {
        Bounds part = partOf(index, access.core);
        float[] measured = planes[index];
        int start = index * plane.count;
        boolean keepsSome = hasGaps[index] || keepHotPixels;
        if (keepsSome) {
            access.read(part, values);
        }
        core.forEachRowIn(plane.rectangle(), (inner, outer) -> {
            for (int x = 0; x < core.size[0]; x++) {
                if (!keepsSome || !Float.isNaN(measured[outer + x])
                        && !(keepHotPixels && hotPixels.get(start + outer + x))) {
                    double value = origin + unit * result[outer + x];
                    values[inner + x] = value < least ? least : value > most ? most : value;
                }
            }
        });
        access.write(part, values);
    }

    /** Counted from the image's corner. */
    long[] inImage(int index, int pixel) {
        return access.inImage(index * plane.count + pixel);
    }
}
