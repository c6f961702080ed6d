package gpf.app.fiji.dialogs;

import gpf.pipeline.options.Option;
import gpf.support.PixelType;
import gpf.support.Product;
import ij.ImagePlus;
import java.util.Map;

/** The denoiser's dialog: a strength, and little else. */
public final class DenoiseDialog extends ImageDialog {
    public DenoiseDialog(ImagePlus image) {
        super(image, Option.Mode.DENOISE, Product.DENOISE_LABEL, "gpf.denoise.",
                "Removes noise, and keeps edges and the spots that you can see.");
        addCommonRows(form);
        form.dropUnlessItFits(Option.STRENGTH, layout);
        neighbours.addRows(layout, image.getCalibration(), width -> { });
        addPreviewAndResult();
        finish("denoising.html");
    }

    /** Those that the batch dialog has too. */
    static void addCommonRows(Form form) {
        form.addSlider(Option.STRENGTH, Option.STRENGTH.defaultValue(), 0.25, 4, () -> 1);
        form.addChoice(Option.HOT_PIXELS.key());
    }

    /** In place the type cannot change, and the preview must know that. */
    @Override
    Map<String, String> values() {
        Map<String, String> values = form.values();
        if (layout.slices * layout.frames > 1) {
            values.put(Option.ACROSS.key(), neighbours.across());
        }
        if (form.isTicked(Option.IN_PLACE.key()) && layout.type != PixelType.FLOAT32) {
            values.putIfAbsent(Option.OUTPUT_TYPE.key(), "same");
        }
        return values;
    }
}
