package gpf.app.fiji.dialogs;

import gpf.app.fiji.images.GuideImages;
import gpf.image.Lengths;
import gpf.pipeline.options.GuideChoice;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.support.Numbers;
import gpf.support.Product;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.util.Tools;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The filter's dialog. */
public final class FilterDialog extends ImageDialog {
    private static final String AUTO = "auto";

    private final Calibration calibration;
    /** What the widths were last given in. */
    private boolean physical;
    private boolean inTime;

    public FilterDialog(ImagePlus image) {
        // The choice of units is no start for an image that has none.
        super(image, Option.Mode.FILTER, Product.FILTER_LABEL, Lengths.isCalibrated(image.getCalibration())
                ? "gpf.filter.calibrated." : "gpf.filter.pixels.", "Smooths the image, and keeps its edges sharp.");
        calibration = image.getCalibration();
        addWidth();
        addRange();
        neighbours.addRows(layout, calibration, option -> form.addSlider(option, option == Option.SIGMA_Z
                ? usualDepth() : "1", 0.3, 10, () -> option == Option.SIGMA_Z ? slice() : 1));
        addPreviewAndResult();
        List<String> guides = GuideImages.choices(image, layout);
        if (guides.size() > 1) {
            Map<String, String> shown = new LinkedHashMap<>();
            guides.forEach(guide -> shown.put(guide, guideInWords(guide)));
            form.addChoice(Option.GUIDE.key(), shown);
        }
        FilterRows.addRare(form);
        finish("smoothing.html");
    }

    /** It is remembered in pixels, which suit the next image whatever its scale. */
    private void addWidth() {
        if (Lengths.isCalibrated(calibration)) {
            Map<String, String> units = new LinkedHashMap<>();
            units.put("physical", Lengths.symbol(calibration.getUnit()));
            units.put("pixels", "pixels");
            form.addChoice(Option.UNITS.key(), units);
        }
        physical = FilterRows.isPhysical(form);
        form.addSlider(Option.SIGMA_XY, Option.SIGMA_XY.defaultValue(), 0.5, 30, this::pixel);
        double width = typed(Option.SIGMA_XY) * pixel();
        if (physical && Double.isFinite(width)) {
            // Rounding up would widen the window by a whole pixel.
            form.setText(Option.SIGMA_XY.key(), Numbers.format(BigDecimal.valueOf(Numbers.rounded(width, 10))
                    .round(new MathContext(3, RoundingMode.DOWN)).doubleValue()));
        }
    }

    private void addRange() {
        String key = Option.SIGMA_RANGE.key();
        form.addSlider(Option.SIGMA_RANGE, AUTO, 0.002, 0.5, this::span);
        FilterRows.labelRange(form, calibration);
        form.dropUnlessItFits(Option.SIGMA_RANGE, layout);
        double[] last = RunForecast.numbers(form.text(key).replace(',', '.'));
        // A value from another kind of image would be a plain blur here, or do nothing.
        if (Arrays.stream(last).allMatch(value -> value > span() / 2 || value < span() / 2000)) {
            form.setText(key, AUTO);
        }
    }

    private String usualDepth() {
        return Lengths.isCalibrated(calibration) && !inTime ? AUTO : "1";
    }

    private static String guideInWords(String guide) {
        if (GuideChoice.namesImage(guide)) {
            // The title of a series can be wider than the screen.
            return guide.replaceFirst("(?s)^(.{12}).{4,}(.{16})$", "$1...$2");
        }
        return guide.equals("luminance") ? "the brightness"
                : guide.equals(GuideChoice.CHANNELS) ? "all channels together"
                : guide.equals(Option.GUIDE.defaultValue()) ? "each channel itself" : guide.replace(':', ' ');
    }

    /** The displayed range of intensities. */
    private double span() {
        Calibration now = image.getCalibration();
        double span = Math.abs(now.getCValue(image.getDisplayRangeMax()) - now.getCValue(image.getDisplayRangeMin()));
        return span > 0 && Double.isFinite(span) ? span : 255;
    }

    private double typed(Option<?> option) {
        return Tools.parseDouble(String.valueOf(form.text(option.key())).replace(',', '.'));
    }

    private static double orOne(double size) {
        return Math.abs(size) > 0 && Double.isFinite(size) ? Math.abs(size) : 1;
    }

    private double depth() {
        return orOne(Lengths.convert(calibration.pixelDepth, calibration.getZUnit(), calibration.getUnit()));
    }

    /** One pixel, in the unit of its field. */
    private double pixel() {
        return physical ? orOne(calibration.pixelWidth) : 1;
    }

    /** One slice, in the unit of its field. */
    private double slice() {
        return physical && !inTime ? depth() : 1;
    }

    /** Keeps the widths as wide as they were when their unit changes. */
    @Override
    void updateRows() {
        super.updateRows();
        if (physical != FilterRows.isPhysical(form)) {
            double pixels = typed(Option.SIGMA_XY) / pixel();
            double slices = typed(Option.SIGMA_Z) / slice();
            physical = !physical;
            retype(Option.SIGMA_XY, pixels * pixel());
            retype(Option.SIGMA_Z, slices * slice());
        }
        if (inTime != neighbours.slicesAreTimes()) {
            inTime = !inTime;
            form.setText(Option.SIGMA_Z.key(), usualDepth());
        }
        FilterRows.labelWidths(form, Lengths.symbol(calibration.getUnit()), inTime);
    }

    private void retype(Option<?> option, double value) {
        if (Double.isFinite(value)) {
            form.setText(option.key(), Numbers.format(Numbers.rounded(value, 4)));
        }
    }

    /** The option takes a width in time for one along z, and so in the unit of length. */
    @Override
    Map<String, String> values() {
        Map<String, String> values = form.values();
        double width = Tools.parseDouble(values.getOrDefault(Option.SIGMA_Z.key(), "")) * depth();
        if (physical && inTime && width > 0 && Double.isFinite(width)) {
            values.put(Option.SIGMA_Z.key(), Numbers.format(Numbers.rounded(width, 12)));
        }
        return values;
    }

    @Override
    void resolved(RunForecast forecast) {
        form.setResolved(Option.SIGMA_Z, forecast.sigmaZ * slice());
        form.setResolved(Option.SIGMA_RANGE, forecast.sigmaRange);
    }

    @Override
    void remember(Options chosen) {
        form.remember();
        form.remember(Option.SIGMA_XY.key(), Numbers.format(Numbers.rounded(chosen.get(Option.SIGMA_XY) / pixel(),
                12)));
    }
}
