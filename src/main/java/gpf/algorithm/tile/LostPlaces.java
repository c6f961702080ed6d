package gpf.algorithm.tile;

import java.io.Serializable;

/**
 * The places from which the denoiser has removed structure, and the clearest of them, in whatever order tiles end. One
 * thread writes to it at a time.
 */
public final class LostPlaces implements Serializable {
    private static final long serialVersionUID = 1;

    private long count;
    private long[] position;
    private double clarity;
    private double share;

    /**
     * @param howClear what was removed, in standard deviations of noise
     * @param lost the same as a share of how far the place stood out
     */
    public void add(long[] where, double howClear, double lost) {
        count++;
        if (position == null || howClear > clarity || howClear == clarity && comesFirst(where)) {
            position = where;
            clarity = howClear;
            share = lost;
        }
    }

    public void add(LostPlaces other) {
        if (other.count > 0) {
            add(other.position, other.clarity, other.share);
            count += other.count - 1;
        }
    }

    void clear() {
        count = 0;
        position = null;
    }

    private boolean comesFirst(long[] where) {
        int axis = where.length - 1;
        while (axis > 0 && where[axis] == position[axis]) {
            axis--;
        }
        return where[axis] < position[axis];
    }

    public long count() {
        return count;
    }

    /** Of the clearest place, counted from the image's corner. */
    public long[] position() {
        return position.clone();
    }

    public double share() {
        return share;
    }
}
