package gpf.imagej.menu;

import gpf.folders.BatchRun;
import gpf.folders.BatchSettings;
import gpf.folders.ImageFiles;
import gpf.folders.Item;
import gpf.folders.TimeLeft;
import gpf.imagej.dialogs.BatchDialog;
import gpf.imagej.images.ImageRun;
import gpf.io.bioformats.BioFormats;
import gpf.options.Product;
import gpf.tiles.Progress;
import ij.IJ;
import ij.Prefs;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** The whole of "GPF Bilateral Batch...". */
public final class BatchFrontEnd {
    private BatchFrontEnd() {
    }

    public static void ask(String macroOptions) {
        FrontEnds.guarded(() -> {
            Map<String, String> options = FrontEnds.macroOptions(macroOptions);
            if (options == null) {
                options = BatchDialog.ask();
                FrontEnds.record(Product.BATCH_LABEL, options);
            }
            run(new BatchSettings(options));
        });
    }

    /** Runs with progress in the status bar and a line per file in the Log. Esc is a CancellationException. */
    public static BatchRun run(BatchSettings settings) {
        Progress status = ImageRun.statusProgress();
        TimeLeft timeLeft = new TimeLeft();
        BatchRun batch = new BatchRun(settings, new ImageFiles(BioFormats.in(IJ.getClassLoader())));
        batch.run(Prefs.getThreads(), new BatchRun.Listener() {
            @Override
            public void progress(double fraction) {
                status.report(fraction);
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
        batch.passedOver().ifPresent(line -> IJ.log(Product.NAME + ": " + line));
        IJ.log(Product.NAME + ": " + batch.summary());
        if (batch.count(Item.Status.CANCELLED) > 0) {
            throw new CancellationException();
        }
        return batch;
    }
}
