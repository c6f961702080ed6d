package gpf.app.fiji;

import gpf.LoopWarmUp;
import gpf.app.fiji.dialogs.DenoiseDialog;
import gpf.app.fiji.dialogs.FilterDialog;
import gpf.app.fiji.dialogs.ImageDialog;
import gpf.app.fiji.images.GuideImages;
import gpf.app.fiji.images.ImageRequest;
import gpf.app.fiji.images.ImageRun;
import gpf.app.fiji.images.ResultWindow;
import gpf.app.fiji.images.RunLog;
import gpf.pipeline.options.Option;
import gpf.pipeline.task.RunRecord;
import gpf.support.Product;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import java.util.Map;
import java.util.function.Function;

/** The whole of the menu commands that work on the current image. */
public final class ImageFrontEnd {
    private ImageFrontEnd() {
    }

    public static void filter(String macroOptions) {
        run(Option.Mode.FILTER, Product.FILTER_LABEL, FilterDialog::new, macroOptions);
    }

    public static void denoise(String macroOptions) {
        run(Option.Mode.DENOISE, Product.DENOISE_LABEL, DenoiseDialog::new, macroOptions);
    }

    private static void run(Option.Mode mode, String label, Function<ImagePlus, ImageDialog> dialog,
            String macroOptions) {
        FrontEnds.guarded(mode, () -> {
            ImagePlus image = WindowManager.getCurrentImage();
            if (image != null) {
                LoopWarmUp.forImage((double) image.getWidth() * image.getHeight() * image.getNSlices()
                        * image.getNFrames());
            }
            Map<String, String> fromMacro = FrontEnds.macroOptions(macroOptions);
            ImageRequest request = fromMacro == null ? null : ImageRequest.of(mode, fromMacro);
            if (image == null) {
                throw new IllegalStateException("there is no image open");
            }
            if (request == null) {
                ImageRun.requireUnlocked(image);
                runDialog(dialog.apply(image), label, image);
            } else {
                runMacro(request, image);
            }
        });
    }

    private static ImageRun prepare(ImageRequest request, ImagePlus image) {
        return new ImageRun(image, GuideImages.find(request.options.get(Option.GUIDE)), request);
    }

    private static void runMacro(ImageRequest request, ImagePlus image) {
        ImageRun run = prepare(request, image);
        ImagePlus result = run.run();
        RunRecord record = run.record();
        if ((IJ.getInstance() == null || request.options.denoises()) && record.isAuto()) {
            new RunLog(image, record.mode()).line(record.summary());
        }
        show(result, image);
        IJ.showStatus(record.mode().title + ": " + record.summary());
    }

    private static void runDialog(ImageDialog dialog, String label, ImagePlus image) {
        ImageRequest request = dialog.ask();
        ImageRun run = prepare(request, image);
        boolean stillCurrent = WindowManager.getCurrentImage() == image;
        ImagePlus result = run.runQuietly();
        FrontEnds.record(label, request, image, stillCurrent && WindowManager.getCurrentImage() == image);
        // Unless a command is under way, the Recorder takes a new window for the user's selection.
        Recorder.setCommand(label);
        dialog.log(run.record());
        show(result, image);
        ResultWindow.uncover(result);
        Recorder.disableCommandRecording();
        IJ.showStatus(run.record().mode().title + ": done");
    }

    /** After the Log has been written, whose window would else open on top. */
    private static void show(ImagePlus result, ImagePlus input) {
        if (result != input) {
            ResultWindow.open(result, input);
        }
    }
}
