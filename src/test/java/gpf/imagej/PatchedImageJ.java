package gpf.imagej;

import ij.IJ;
import ij.ImageJ;
import java.awt.Dialog;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import net.imagej.patcher.EssentialLegacyHooks;
import net.imagej.patcher.LegacyHooks;
import net.imagej.patcher.LegacyInjector;
import org.scijava.Context;
import org.scijava.command.CommandService;
import org.scijava.thread.ThreadService;

/** Runs a macro file as Fiji does. With a second argument, the SciJava Commands take over the menu entries. */
public final class PatchedImageJ {
    private PatchedImageJ() {
    }

    public static void main(String[] arguments) throws ReflectiveOperationException {
        LegacyInjector.preinit();
        Patched.run(arguments);
        System.exit(0);
    }

    /** Apart, so that no class of ImageJ is loaded before it is patched. */
    private static final class Patched {
        static void run(String[] arguments) throws ReflectiveOperationException {
            if (arguments.length > 1) {
                IJ.class.getMethod("_hooks", LegacyHooks.class).invoke(null, new Bridge(new Context()));
            }
            if (GraphicsEnvironment.isHeadless()) {
                IJ.runMacroFile(arguments[0]);
                return;
            }
            new ImageJ(ImageJ.EMBEDDED);
            Thread macro = new Thread(() -> IJ.runMacroFile(arguments[0]));
            macro.start();
            while (macro.isAlive()) {
                IJ.wait(20);
                for (Window window : Window.getWindows()) {
                    if (window instanceof Dialog dialog && dialog.isShowing()) {
                        System.out.println("a dialog opened: " + dialog.getTitle());
                        return;
                    }
                }
            }
            System.out.println(IJ.getLog());
        }
    }

    /**
     * The two things that Fiji's bridge does here: it runs a Command on a pool thread, and names that thread's parent.
     */
    private static final class Bridge extends EssentialLegacyHooks {
        private final Context context;

        Bridge(Context context) {
            this.context = context;
        }

        @Override
        public Object interceptRunPlugIn(String className, String argument) {
            String command = className.replace("PlugIn", "MenuCommand");
            if (context.service(CommandService.class).getCommand(command) == null) {
                return null;
            }
            System.out.println("through the Command");
            try {
                return context.service(CommandService.class).run(command, true).get();
            } catch (InterruptedException | ExecutionException e) {
                throw new IllegalStateException(e);
            }
        }

        @Override
        public Iterable<Thread> getThreadAncestors() {
            return Stream.ofNullable(context.service(ThreadService.class).getParent(Thread.currentThread())).toList();
        }
    }
}
