package gpf.imagej;

import gpf.app.fiji.CallerThread;
import gpf.app.fiji.ImageFrontEnd;
import gpf.support.Product;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.thread.ThreadService;

/** The denoiser's menu entry in Fiji, which works as {@link FilterMenuCommand} does. */
@Plugin(type = Command.class, label = Product.DENOISE_LABEL, menuPath = "Process>Noise>" + Product.DENOISE_LABEL,
        headless = true, attrs = @Attr(name = "no-record"))
public final class DenoiseMenuCommand implements Command {
    @Parameter
    private ThreadService threads;

    @Override
    public void run() {
        CallerThread.runFor(threads.getParent(Thread.currentThread()), ImageFrontEnd::denoise);
    }
}
