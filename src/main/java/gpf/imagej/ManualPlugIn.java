package gpf.imagej;

import gpf.app.fiji.dialogs.HelpWindow;
import gpf.support.Product;
import ij.IJ;
import ij.plugin.PlugIn;
import java.awt.GraphicsEnvironment;

/** The entry in the menu Help, in Fiji and in plain ImageJ. */
public final class ManualPlugIn implements PlugIn {

    @Override
    public void run(String argument) {
        if (GraphicsEnvironment.isHeadless()) {
            IJ.error(Product.NAME, "the manual needs a screen");
        } else {
            HelpWindow.showManual();
        }
    }
}
