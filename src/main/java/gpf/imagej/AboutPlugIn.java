package gpf.imagej;

import gpf.app.fiji.dialogs.HelpWindow;
import gpf.support.Product;
import ij.IJ;
import ij.plugin.PlugIn;
import java.awt.GraphicsEnvironment;

/** The entry in Help &gt; About Plugins, in Fiji and in plain ImageJ. */
public final class AboutPlugIn implements PlugIn {
    @Override
    public void run(String argument) {
        if (GraphicsEnvironment.isHeadless()) {
            IJ.log(Product.about());
        } else {
            HelpWindow.showAbout();
        }
    }
}
