package gpf.batch;

import gpf.app.fiji.BatchFrontEnd;
import ij.Macro;
import ij.plugin.PlugIn;

/** The menu entry of the denoiser's batch in plain ImageJ. It loads no SciJava class. */
public final class DenoiseBatchPlugIn implements PlugIn {
    @Override
    public void run(String argument) {
        BatchFrontEnd.denoise(Macro.getOptions());
    }
}
