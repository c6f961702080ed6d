package gpf.app.fiji;

import gpf.LoopWarmUp;
import gpf.app.fiji.dialogs.DenoiseDialog;
import gpf.app.fiji.dialogs.FilterDialog;
import gpf.app.fiji.dialogs.ImageDialog;
import gpf.app.fiji.images.GuideImages;
import gpf.app.fiji.images.ImageRequest;
import gpf.app.fiji.images.ImageRun;
import gpf.app.fiji.images.RunLog;
import gpf.pipeline.options.Option;
import gpf.support.Product;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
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
        FrontEnds.guarded(() -> {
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
        show(run.run(), image);
        IJ.showStatus(Product.NAME + ": " + run.record().summary());
        if ((IJ.getInstance() == null || request.options.denoises()) && run.record().isAuto()) {
            RunLog.line(image, run.record().summary());
        }
    }

    private static void runDialog(ImageDialog dialog, String label, ImagePlus image) {
        ImageRequest request = dialog.ask();
        ImageRun run = prepare(request, image);
        boolean stillCurrent = WindowManager.getCurrentImage() == image;
        ImagePlus result = run.runQuietly();
        FrontEnds.record(label, request, image, stillCurrent && WindowManager.getCurrentImage() == image);
        // Unless a command is under way, the Recorder takes a new window for the user's selection.
        Recorder.setCommand(label);
        show(result, image);
        Recorder.disableCommandRecording();
        IJ.showStatus(Product.NAME + ": done");
        dialog.log(run.record());
    }

    private static void show(ImagePlus result, ImagePlus input) {
        if (result != input) {
            // Outside a macro, stock ImageJ would try to open a window even without a display.
            if (!GraphicsEnvironment.isHeadless() || IJ.isMacro() || Interpreter.isBatchMode()) {
                result.show();
            }
            if (WindowManager.getCurrentImage() != result) {
                WindowManager.setTempCurrentImage(result);
            }
        }
    }
}
