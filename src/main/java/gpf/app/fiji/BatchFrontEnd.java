package gpf.app.fiji;

import gpf.Progress;
import gpf.app.fiji.dialogs.BatchDialog;
import gpf.app.fiji.images.StatusBar;
import gpf.io.bioformats.BioFormats;
import gpf.pipeline.batch.BatchEntry;
import gpf.pipeline.batch.BatchRun;
import gpf.pipeline.batch.BatchSettings;
import gpf.pipeline.batch.ImageFiles;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.pipeline.task.RepeatedNotes;
import gpf.support.Failures;
import gpf.support.Product;
import gpf.support.Vocabulary;
import ij.IJ;
import ij.Prefs;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** The whole of the two batch commands. */
public final class BatchFrontEnd {
    private BatchFrontEnd() {
    }

    public static void filter(String macroOptions) {
        run(Option.Mode.FILTER, Product.BATCH_LABEL, macroOptions);
    }

    public static void denoise(String macroOptions) {
        run(Option.Mode.DENOISE, Product.DENOISE_BATCH_LABEL, macroOptions);
    }

    private static void run(Option.Mode mode, String label, String macroOptions) {
        FrontEnds.guarded(mode, () -> {
            Map<String, String> fromMacro = FrontEnds.macroOptions(macroOptions);
            if (fromMacro != null) {
                run(new BatchSettings(Options.inMode(mode, fromMacro, Product.BATCH_LABEL)));
                return;
            }
            BatchDialog dialog = new BatchDialog(mode, label);
            Map<String, String> chosen = dialog.ask();
            RepeatedNotes said = new RepeatedNotes();
            try {
                run(new BatchSettings(Options.inMode(mode, chosen, Product.BATCH_LABEL)),
                        entry -> entry.describePlainly(said, dialog.vocabulary()), dialog.vocabulary());
            } catch (IllegalArgumentException refusal) {
                throw new IllegalArgumentException(Failures.message(refusal).in(dialog.vocabulary()), refusal);
            }
            FrontEnds.record(label, chosen);
        });
    }

    /** Runs with progress in the status bar and a line per file in the Log. Esc is a CancellationException. */
    public static BatchRun run(BatchSettings settings) {
        RepeatedNotes said = new RepeatedNotes();
        return run(settings, entry -> entry.describe(said), Vocabulary.OPTIONS);
    }

    private static BatchRun run(BatchSettings settings, Function<BatchEntry, String> describe, Vocabulary vocabulary) {
        Option.Mode mode = settings.options.get(Option.MODE);
        Progress status = StatusBar.follow(mode);
        BatchRun batch = new BatchRun(settings, new ImageFiles(BioFormats.in(IJ.getClassLoader())));
        batch.run(Prefs.getThreads(), new BatchRun.Listener() {
            @Override
            public void progress(double fraction) {
                status.report(fraction);
            }

            @Override
            public boolean isCancelled() {
                return status.isCancelled();
            }

            @Override
            public void announce(String line) {
                IJ.log(mode.title + ": " + line);
            }

            @Override
            public Vocabulary vocabulary() {
                return vocabulary;
            }

            @Override
            public void finished(BatchEntry entry, int number, int count) {
                IJ.log("[" + number + "/" + count + "] " + describe.apply(entry));
            }
        });
        IJ.showProgress(1.0);
        batch.passedOver().ifPresent(line -> IJ.log(mode.title + ": " + line));
        IJ.log(mode.title + ": " + batch.summary());
        IJ.showStatus(mode.title + ": done");
        if (batch.count(BatchEntry.Status.CANCELLED) > 0) {
            throw new CancellationException();
        }
        return batch;
    }
}
