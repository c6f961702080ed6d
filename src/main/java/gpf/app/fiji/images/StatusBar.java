package gpf.app.fiji.images;

import gpf.Progress;
import gpf.pipeline.batch.TimeLeft;
import gpf.pipeline.options.Option;
import ij.IJ;

/** Shows how far a run has come, and the time that is left. Esc stops the run. */
public final class StatusBar {

    private StatusBar() {
    }

    public static Progress follow(Option.Mode mode) {
        TimeLeft timeLeft = new TimeLeft();
        IJ.resetEscape();
        IJ.showStatus(mode.title + ": Esc stops");
        return new Progress(fraction -> {
            IJ.showProgress(fraction);
            IJ.showStatus(mode.title + ": " + timeLeft.describe(fraction) + ". Esc stops");
        }, IJ::escapePressed);
    }
}
