package gpf.batch;

import gpf.app.fiji.BatchFrontEnd;
import gpf.app.fiji.CallerThread;
import gpf.support.Product;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.thread.ThreadService;

/** The batch menu entry in Fiji. Scripts and {@code fiji --headless --run} use {@link BatchCommand}. */
@Plugin(type = Command.class, label = Product.BATCH_LABEL, menuPath = "Process>Batch>" + Product.BATCH_LABEL,
        headless = true, attrs = @Attr(name = "no-record"))
public final class BatchMenuCommand implements Command {
    @Parameter
    private ThreadService threads;

    @Override
    public void run() {
        CallerThread.runFor(threads.getParent(Thread.currentThread()), BatchFrontEnd::filter);
    }
}
