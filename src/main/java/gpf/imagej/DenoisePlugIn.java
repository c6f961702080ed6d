package gpf.imagej;

import gpf.app.fiji.ImageFrontEnd;
import ij.Macro;
import ij.plugin.PlugIn;

/** The denoiser's menu entry in plain ImageJ. It loads no SciJava class. */
public final class DenoisePlugIn implements PlugIn {
    @Override
    public void run(String argument) {
        ImageFrontEnd.denoise(Macro.getOptions());
    }
}
