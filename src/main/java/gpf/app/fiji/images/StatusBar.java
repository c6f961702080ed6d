package gpf.app.fiji.images;

import gpf.Progress;
import gpf.pipeline.batch.TimeLeft;
import gpf.pipeline.options.Option;
import ij.IJ;
import java.util.concurrent.atomic.AtomicReference;

/** Shows how far a run has come, and the time that is left. Esc stops the run. */
public final class StatusBar {

    private StatusBar() {
    }

    public static Progress follow(Option.Mode mode) {
        // Its clock starts with the first progress, because measuring tells nothing of the pace.
        AtomicReference<TimeLeft> timeLeft = new AtomicReference<>();
        IJ.resetEscape();
        IJ.showStatus(mode.title + ": Esc stops");
        return new Progress(fraction -> {
            timeLeft.compareAndSet(null, new TimeLeft());
            IJ.showProgress(fraction);
            IJ.showStatus(mode.title + ": " + timeLeft.get().describe(fraction) + ". Esc stops");
        }, IJ::escapePressed);
    }
}
