package gpf.imagej.menu;

import gpf.imagej.dialogs.FilterDialog;
import gpf.imagej.images.GuideImages;
import gpf.imagej.images.ImageRun;
import gpf.imagej.images.Request;
import gpf.options.Failures;
import gpf.options.MacroText;
import gpf.options.Option;
import gpf.options.Product;
import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** What the menu commands share: options from a macro or a dialog, recording, and errors that stop a macro. */
public final class FrontEnds {
    private FrontEnds() {
    }

    /** Reports refusals and cancelling as ImageJ expects them. */
    public static void guarded(Runnable command) {
        try {
            command.run();
        } catch (CancellationException cancelled) {
            Recorder.disableCommandRecording();
            IJ.showStatus(Product.NAME + ": cancelled");
            Macro.abort();
        } catch (IllegalArgumentException | IllegalStateException | UncheckedIOException | OutOfMemoryError refusal) {
            Recorder.disableCommandRecording();
            IJ.error(Product.NAME, wrapped(Failures.describe(refusal)));
        } catch (NoClassDefFoundError missing) {
            // ImageJ would pass over this in silence, and a macro would go on with the unfiltered image.
            IJ.error(Product.NAME, "The class " + missing.getMessage() + " is missing. Unpack all of "
                    + "GPF_Bilateral-imagej.zip into the ImageJ folder.");
        } catch (RuntimeException fault) {
            if (Macro.MACRO_CANCELED.equals(fault.getMessage())) {
                throw fault;
            }
            // ImageJ would show the trace, but not stop the macro.
            IJ.handleException(fault);
            IJ.error(Product.NAME, wrapped(Failures.describe(fault)));
        }
    }

    /** ImageJ's message boxes do not wrap lines; logs should have one. */
    private static String wrapped(String message) {
        return IJ.getInstance() == null || IJ.redirectingErrorMessages() ? message : Failures.wrap(message, 90);
    }

    /** The options of the calling macro or script; null if a dialog should ask for them. */
    public static Map<String, String> macroOptions() {
        String text = Macro.getOptions();
        if (text == null) {
            return GraphicsEnvironment.isHeadless() ? new HashMap<>() : null;
        }
        Interpreter macro = Interpreter.getInstance();
        return MacroText.parse(text, name -> macro == null ? null : macro.getVariableAsString(name));
    }

    /** Records one line. The Recorder's own way escapes no quotes, and loses track while a dialog is not modal. */
    public static void record(String label, Map<String, String> options, boolean onImage) {
        if (IJ.recording() && !IJ.isMacro()) {
            String call = !Recorder.scriptMode() ? "run(" : onImage ? "IJ.run(imp, " : "IJ.run(";
            Recorder.disableCommandRecording();
            Recorder.recordString(call + MacroText.arguments(label, options) + ");\n");
        }
    }

    /** The whole of "GPF Bilateral Filter...". */
    public static void filter() {
        guarded(() -> {
            Map<String, String> fromMacro = macroOptions();
            Request request = fromMacro == null ? null : new Request(fromMacro);
            ImagePlus image = WindowManager.getCurrentImage();
            if (image == null) {
                throw new IllegalStateException("there is no image open");
            }
            if (request == null) {
                request = new FilterDialog(image).ask();
            }
            ImageRun run = new ImageRun(image, GuideImages.find(request.options.get(Option.GUIDE)), request);
            show(run.run(), image);
            if (fromMacro == null) {
                record(Product.FILTER_LABEL, request.toMap(), true);
            }
            String used = Product.NAME + ": sigma_range " + run.resolved().sigmaRanges();
            IJ.showStatus(used);
            if (IJ.getInstance() == null && run.resolved().isAuto()) {
                IJ.log(used);
            }
        });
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
