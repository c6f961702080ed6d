package gpf.imagej;

import gpf.app.fiji.FrontEnds;
import gpf.app.fiji.Samples;
import gpf.pipeline.options.Option;
import ij.plugin.PlugIn;

/** The two entries in File &gt; Open Samples, in Fiji and in plain ImageJ. */
public final class SamplesPlugIn implements PlugIn {

    @Override
    public void run(String argument) {
        FrontEnds.guarded(Option.Mode.DENOISE, argument.equals("folder") ? Samples::saveAll : Samples::openFirst);
    }
}
