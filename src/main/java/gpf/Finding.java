package gpf;

/** What a run has found that a user should hear of. */
public enum Finding {
    /** A fixed degree was too low for the image, and some pixels may be badly wrong. */
    SERIES_BROKE_DOWN(true),
    /** The denoiser removed more than noise; the {@link Verdict} says where. */
    STRUCTURE_REMOVED(true),
    /** The denoiser had nothing to do, as on a mask or a drawing, and the result is a copy. */
    LEFT_UNCHANGED(false),
    /** The result is all but the input, beside the differences between neighbouring pixels. */
    NEXT_TO_NOTHING_CHANGED(false),
    /** The same only because the output holds whole numbers. */
    UNDONE_BY_ROUNDING(false);

    private final boolean warning;

    Finding(boolean warning) {
        this.warning = warning;
    }

    /** Whether the result may be wrong. */
    public boolean isWarning() {
        return warning;
    }
}
