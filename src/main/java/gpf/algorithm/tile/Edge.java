package gpf.algorithm.tile;

/** What lies beyond the ends of an axis. */
public enum Edge {
    IGNORE, MIRROR, REPLICATE;

    /** The index in [0, size) that stands at a position, or -1 where nothing does. */
    public int index(int position, int size) {
        if (position >= 0 && position < size) {
            return position;
        }
        if (this == IGNORE) {
            return -1;
        }
        if (this == REPLICATE || size == 1) {
            return position < 0 ? 0 : size - 1;
        }
        int period = 2 * (size - 1);
        int phase = Math.floorMod(position, period);
        return phase < size ? phase : period - phase;
    }
}
