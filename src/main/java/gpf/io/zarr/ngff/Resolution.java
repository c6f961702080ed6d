package gpf.io.zarr.ngff;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** One resolution of an image. Sizes, scales and shifts are along x, y, z, t and c. */
public final class Resolution {
    /** A stated scale this close to the true one is taken for it. */
    private static final double ROUNDING = 1e-3;

    public long[] size = {1, 1, 1, 1, 1};
    double[] scale = {1, 1, 1, 1, 1};
    double[] shift = new double[size.length];
    /** How many pixels of the resolution above make one of this. */
    public double[] factor = {1, 1, 1, 1, 1};
    /** Within its group. */
    public String path;

    /** Whether it leaves all coordinates as they are. */
    boolean isIdentity() {
        return Arrays.equals(scale, new Resolution().scale) && Arrays.equals(shift, new Resolution().shift);
    }

    /** With x and y halved. */
    Resolution halved() {
        Resolution below = new Resolution();
        for (int d = 0; d < size.length; d++) {
            below.factor[d] = d < 2 && size[d] > 1 ? 2 : 1;
            below.size[d] = (long) Math.ceil(size[d] / below.factor[d]);
            below.placeUnder(this, d);
        }
        return below;
    }

    /** A coarser pixel lies in the middle of those that it stands for. */
    private void placeUnder(Resolution above, int axis) {
        scale[axis] = above.scale[axis] * factor[axis];
        shift[axis] = above.shift[axis] + above.scale[axis] * (factor[axis] - 1) / 2;
    }

    /**
     * Finds the factors. Small sizes fit several, so the stated scales go first, and then the other resolutions and
     * axes.
     *
     * @param trusted whether a stated scale stands even if the sizes contradict it, as for pixels that are copied
     */
    void follow(Resolution above, boolean stated, boolean trusted) {
        for (int d = 0; d < size.length; d++) {
            long larger = above.size[d];
            long smaller = size[d];
            double claimed = stated ? scale[d] / above.scale[d] : Double.NaN;
            double ratio = (double) larger / smaller;
            factor[d] = DoubleStream.of(claimed, ratio == 1 ? 1 : above.factor[d], d > 0 ? factor[0] : Math.rint(ratio),
                    2, ratio, Math.ceil(ratio), Math.floor(ratio)).map(Math::rint).filter(whole -> whole >= 1
                    && (Math.floor(larger / whole) == smaller || Math.ceil(larger / whole) == smaller)).findFirst()
                    .orElse(ratio);
            // The last axis is that of the channels, which have no scale to speak of.
            if (!stated || d < size.length - 1 && !trusted && larger > 1
                    && !(Math.abs(claimed / factor[d] - 1) <= ROUNDING)) {
                placeUnder(above, d);
            }
        }
    }

    /** The resolution that stands to this one as a resolution of another image stands to the one above it. */
    public Resolution shrunkLike(Resolution above, Resolution below) {
        Resolution next = new Resolution();
        for (int d = 0; d < size.length; d++) {
            next.factor[d] = size[d] == 1 ? 1 : below.factor[d];
            next.size[d] = size[d] == above.size[d] ? below.size[d] : (long) Math.ceil(size[d] / next.factor[d]);
            next.placeUnder(this, d);
            if (size[d] == above.size[d] && scale[d] == above.scale[d]) {
                next.scale[d] = below.scale[d];
                next.shift[d] = below.shift[d] + (shift[d] - above.shift[d]);
            }
        }
        return next;
    }
}
