package gpf.batch.ui;

import gpf.Monitor;
import gpf.batch.io.FijiFiles;
import gpf.batch.run.BatchRun;
import gpf.batch.run.BatchSettings;
import gpf.batch.run.Item;
import gpf.batch.run.TimeLeft;
import gpf.imagej.run.Product;
import gpf.imagej.ui.FrontEnds;
import gpf.imagej.ui.ImageRun;
import ij.IJ;
import ij.Prefs;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** The whole of "GPF Bilateral Batch...". */
public final class BatchFrontEnd {
    private BatchFrontEnd() {
    }

    public static void run() {
        FrontEnds.guarded(() -> {
            Map<String, String> options = FrontEnds.macroOptions();
            if (options == null) {
                options = BatchDialog.ask();
                FrontEnds.record(Product.BATCH_LABEL, options, false);
            }
            run(new BatchSettings(options));
        });
    }

    /** Runs with progress in the status bar and a line per file in the Log. Esc is a CancellationException. */
    public static BatchRun run(BatchSettings settings) {
        Monitor status = ImageRun.statusMonitor();
        TimeLeft timeLeft = new TimeLeft();
        BatchRun batch = new BatchRun(settings, new FijiFiles(IJ.getClassLoader()));
        batch.run(Prefs.getThreads(), new BatchRun.Listener() {
            @Override
            public void progress(double fraction) {
                status.progress(fraction);
                IJ.showStatus(Product.NAME + ": " + timeLeft.describe(fraction));
            }

            @Override
            public boolean isCancelled() {
                return status.isCancelled();
            }

            @Override
            public void finished(Item item, int number, int count) {
                IJ.log("[" + number + "/" + count + "] " + item);
            }
        });
        IJ.showProgress(1.0);
        IJ.log(Product.NAME + ": " + batch.summary());
        if (batch.count(Item.Status.CANCELLED) > 0) {
            throw new CancellationException();
        }
        return batch;
    }
}
