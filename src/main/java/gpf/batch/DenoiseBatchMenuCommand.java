package gpf.batch;

import gpf.app.fiji.BatchFrontEnd;
import gpf.app.fiji.CallerThread;
import gpf.support.Product;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.thread.ThreadService;

/** The menu entry of the denoiser's batch in Fiji. Scripts use {@link BatchCommand} with {@code mode="denoise"}. */
@Plugin(type = Command.class, label = Product.DENOISE_BATCH_LABEL,
        menuPath = "Process>Batch>" + Product.DENOISE_BATCH_LABEL, headless = true, attrs = @Attr(name = "no-record"))
public final class DenoiseBatchMenuCommand implements Command {
    @Parameter
    private ThreadService threads;

    @Override
    public void run() {
        CallerThread.runFor(threads.getParent(Thread.currentThread()), BatchFrontEnd::denoise);
    }
}
