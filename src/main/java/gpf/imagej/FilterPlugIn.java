package gpf.imagej;

import gpf.app.fiji.ImageFrontEnd;
import ij.Macro;
import ij.plugin.PlugIn;

/** The menu entry in plain ImageJ. It loads no SciJava class. */
public final class FilterPlugIn implements PlugIn {
    @Override
    public void run(String argument) {
        ImageFrontEnd.filter(Macro.getOptions());
    }
}
