package gpf.volume;

import java.awt.image.IndexColorModel;

/** Tells a lookup table over intensities from the palette of a colour picture, whose indices must not be averaged. */
public final class Palettes {
    public static final String REFUSAL = "the pixels of an 8-bit colour image are palette entries, not intensities. "
            + "Convert it first, in ImageJ with Image > Type > RGB Color.";
    /** Lookup tables change by a few levels from one entry to the next; palettes jump about. */
    private static final int LARGEST_MEAN_STEP = 12;

    private Palettes() {
    }

    public static boolean isRamp(IndexColorModel colours) {
        double steps = 0;
        for (int i = 1; i < colours.getMapSize(); i++) {
            steps += Math.abs(colours.getRed(i) - colours.getRed(i - 1))
                    + Math.abs(colours.getGreen(i) - colours.getGreen(i - 1))
                    + Math.abs(colours.getBlue(i) - colours.getBlue(i - 1));
        }
        return steps <= LARGEST_MEAN_STEP * colours.getMapSize();
    }
}
