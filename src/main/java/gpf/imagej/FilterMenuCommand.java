package gpf.imagej;

import gpf.app.fiji.CallerThread;
import gpf.app.fiji.ImageFrontEnd;
import gpf.support.Product;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.thread.ThreadService;

/**
 * The menu entry in Fiji. It declares no options, because Fiji's harvesting would pick the wrong image in batch mode
 * and fill gaps in a macro from the last run. Scripts use {@link FilterCommand}. It records its own line, so Fiji must
 * not.
 */
@Plugin(type = Command.class, label = Product.FILTER_LABEL, menuPath = "Process>Filters>" + Product.FILTER_LABEL,
        headless = true, attrs = @Attr(name = "no-record"))
public final class FilterMenuCommand implements Command {
    @Parameter
    private ThreadService threads;

    @Override
    public void run() {
        CallerThread.runFor(threads.getParent(Thread.currentThread()), ImageFrontEnd::filter);
    }
}
