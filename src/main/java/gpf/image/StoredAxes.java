package gpf.image;

import ij.measure.Calibration;

/** How a file orders its planes, which the axes option needs to know in order to name them anew. */
public final class StoredAxes {
    /** The slowest first. */
    public String order = "TZC";
    /** The sizes of an array whose axes have no names, slowest first; otherwise null. */
    public int[] shape;
    /** Whether the planes were taken for slices because nothing says what they are. */
    public boolean guessed;
    /** Whether they are named as ImageJ names them, which calls the planes of any plain stack slices. */
    public boolean likeImageJ;
    /** A note on what else was guessed, which stands unless the user names the axes; null if nothing was. */
    public String guess;
    /** Why the planes cannot be filtered unless the user names their axes; null if they can. */
    public String refusal;

    /**
     * The slices of a plain stack are believed only if there are frames beside them, or if they have a spacing of their
     * own, which is not the default or a copy of the pixel width, and no interval.
     */
    public static boolean slicesMayBeFrames(Layout layout, Calibration size) {
        return layout.slices > 1 && layout.frames == 1 && (!Lengths.isCalibrated(size) || size.frameInterval > 0
                || size.pixelDepth == 1 || size.pixelDepth == size.pixelWidth);
    }
}
