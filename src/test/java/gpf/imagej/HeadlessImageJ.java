package gpf.imagej;

import ij.IJ;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import net.imagej.patcher.EssentialLegacyHooks;
import net.imagej.patcher.LegacyHooks;
import net.imagej.patcher.LegacyInjector;
import org.scijava.Context;
import org.scijava.command.CommandService;
import org.scijava.thread.ThreadService;

/** Runs a macro file as headless Fiji does. With a second argument, the SciJava Commands take over the menu entries. */
public final class HeadlessImageJ {
    private HeadlessImageJ() {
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
            IJ.runMacroFile(arguments[0]);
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
            if (!className.startsWith("gpf.")) {
                return null;
            }
            System.out.println("through the Command");
            try {
                return context.service(CommandService.class).run(className.replace("PlugIn", "MenuCommand"), true)
                        .get();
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
