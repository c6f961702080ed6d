package gpf.batch;

import gpf.app.fiji.BatchFrontEnd;
import ij.Macro;
import ij.plugin.PlugIn;

/** The batch menu entry in plain ImageJ. It loads no SciJava class. */
public final class BatchPlugIn implements PlugIn {
    @Override
    public void run(String argument) {
        BatchFrontEnd.filter(Macro.getOptions());
    }
}
