package gpf.algorithm.bilateral;

/** A stretch of intensities that GPF serves, and the levels that it needs. */
final class LevelRange {
    /** The pixels from low to high. */
    final double low;
    final double high;
    final double firstLevel;
    final int levels;

    /** The levels lie strictly between below and above, which are far enough out not to matter. */
    LevelRange(double low, double high, double below, double above, double step) {
        this.low = low;
        this.high = high;
        levels = Math.max(1, (int) Math.ceil((above - below) / step) - 1);
        firstLevel = (below + above - (levels - 1) * step) / 2;
    }
}
