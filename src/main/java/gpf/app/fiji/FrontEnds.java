package gpf.app.fiji;

import gpf.app.fiji.images.ImageRequest;
import gpf.pipeline.options.MacroText;
import gpf.pipeline.options.Option;
import gpf.support.Addresses;
import gpf.support.Failures;
import gpf.support.Words;
import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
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
    public static void guarded(Option.Mode mode, Runnable command) {
        try {
            command.run();
        } catch (CancellationException cancelled) {
            Recorder.disableCommandRecording();
            IJ.showStatus(mode.title + ": cancelled");
            Macro.abort();
        } catch (IllegalArgumentException | IllegalStateException | UncheckedIOException | OutOfMemoryError
                | NoClassDefFoundError refusal) {
            // ImageJ would pass over a missing class in silence, and a macro would go on with the unfiltered image.
            Recorder.disableCommandRecording();
            IJ.error(mode.title, wrapped(Addresses.hidden(Failures.describe(refusal))));
        } catch (RuntimeException fault) {
            if (Macro.MACRO_CANCELED.equals(fault.getMessage())) {
                throw fault;
            }
            // ImageJ would show the trace, but not stop the macro.
            IJ.handleException(fault);
            IJ.error(mode.title, wrapped(Failures.describe(fault)));
        }
    }

    /** ImageJ's message boxes do not wrap lines; logs should have one. */
    private static String wrapped(String message) {
        return IJ.getInstance() == null || IJ.redirectingErrorMessages() ? message : Words.wrap(message, 90);
    }

    /** The options of the calling macro or script; null if a dialog should ask for them. */
    public static Map<String, String> macroOptions(String text) {
        if (text == null) {
            // While our label is pending, any other command that ends would record it, even if ours is then cancelled.
            Recorder.disableCommandRecording();
            return GraphicsEnvironment.isHeadless() ? new HashMap<>() : null;
        }
        Interpreter macro = Interpreter.getInstance();
        return MacroText.parse(text, name -> macro == null ? null : macro.getVariableAsString(name));
    }

    /** Records one line. The Recorder's own way escapes no quotes, and loses track while a dialog is not modal. */
    static void record(String label, Map<String, String> options) {
        record((Recorder.scriptMode() ? "IJ.run(" : "run(") + MacroText.arguments(label, Addresses.hidden(options))
                + ");\n");
    }

    /** The same for a command on an image, which need no longer be the current one. */
    static void record(String label, ImageRequest request, ImagePlus image, boolean stillCurrent) {
        String title = MacroText.literal(image.getTitle());
        String arguments = MacroText.arguments(label, request.toMap());
        if (Recorder.scriptMode()) {
            record((stillCurrent ? "" : "imp = WindowManager.getImage(" + title + ");\n") + "IJ.run(imp, " + arguments
                    + ");\n" + (request.inPlace ? "" : "imp = IJ.getImage();\n"));
        } else {
            record((stillCurrent ? "" : "selectImage(" + title + ");\n") + "run(" + arguments + ");\n");
        }
    }

    private static void record(String lines) {
        if (IJ.recording() && !IJ.isMacro()) {
            Recorder.disableCommandRecording();
            Recorder.recordString(lines);
        }
    }
}
