package gpf.app.fiji;

import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.function.Consumer;

/** Fiji runs a Command on a pool thread, but ImageJ keeps a macro's current image per thread. This bridges the two. */
public final class CallerThread {
    private CallerThread() {
    }

    /** Runs with the caller's current image and macro options, and hands an image back. The caller may be null. */
    public static void runFor(Thread caller, Consumer<String> frontEnd) {
        boolean bridged = caller != null && caller != Thread.currentThread();
        ImagePlus adopted = bridged ? temporaryImageOf(caller) : null;
        String options = Macro.getOptions();
        try {
            if (bridged) {
                WindowManager.setTempCurrentImage(adopted);
                // An error's dialog opens only if no options are found, and ImageJ clears only those of this thread.
                Macro.setOptions(caller, null);
                Macro.setOptions(options);
            }
            frontEnd.accept(options);
            if (bridged) {
                WindowManager.setTempCurrentImage(caller, WindowManager.getTempCurrentImage());
            }
        } catch (RuntimeException e) {
            // The macro has been told to stop; Fiji would only log this as a crash.
            if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
                throw e;
            }
        } finally {
            if (bridged) {
                WindowManager.setTempCurrentImage(null);
                Macro.setOptions(null);
            }
        }
    }

    private static ImagePlus temporaryImageOf(Thread thread) {
        try {
            Field table = WindowManager.class.getDeclaredField("tempImageTable");
            table.setAccessible(true);
            return (ImagePlus) ((Map<?, ?>) table.get(null)).get(thread);
        } catch (ReflectiveOperationException | RuntimeException changedImageJ) {
            return Interpreter.isBatchMode() ? Interpreter.getLastBatchModeImage() : null;
        }
    }
}
