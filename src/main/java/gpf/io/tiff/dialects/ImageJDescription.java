package gpf.io.tiff.dialects;

import gpf.image.Axes;
import gpf.image.Layout;
import gpf.image.Lengths;
import gpf.image.Metadata;
import gpf.io.tiff.container.Tag;
import gpf.io.tiff.container.TiffDirectory;
import ij.IJ;
import ij.ImageJ;
import ij.measure.Calibration;
import ij.util.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.function.BiConsumer;

/** The key=value lines in which an ImageJ TIFF keeps its axes and calibration. */
public final class ImageJDescription {
    /** In the order of {@link IJ#COMPOSITE}, {@link IJ#COLOR} and {@link IJ#GRAYSCALE}. */
    private static final List<String> MODES = Arrays.asList("", "composite", "color", "grayscale");
    private static final List<String> SCIFIO_AXES = Arrays.asList("Channel", "Z", "Time");

    private final Properties lines = new Properties();

    ImageJDescription(String text) throws IOException {
        // A backslash that starts no escape, as in a path, would end the parsing.
        lines.load(new StringReader(text.replaceAll("\\\\(?!u\\p{XDigit}{4})", "\\\\\\\\")));
    }

    String text(String key, String fallback) {
        return lines.getProperty(key, fallback).trim();
    }

    /** What is no finite number is passed over, as in ImageJ. */
    private double number(String key, double fallback) {
        double value = Tools.parseDouble(text(key, ""));
        return Double.isFinite(value) ? value : fallback;
    }

    int count(String key, int fallback) throws IOException {
        double count = number(key, 0);
        if (count < 0 || count > Integer.MAX_VALUE || count != Math.rint(count)) {
            throw new IOException("the ImageJ description claims an impossible size: " + key + "=" + text(key, ""));
        }
        return count == 0 ? fallback : (int) count;
    }

    Axes axes() throws IOException {
        String[] names = list("axes");
        int[] lengths = ArrayShape.sizes(text("lengths", ""));
        if (names.length < 3 || names.length != lengths.length) {
            return new Axes(text("order", "czt").toUpperCase(Locale.ROOT), count("channels", 1), count("slices", 1),
                    count("frames", 1));
        }
        int[] sizes = {1, 1, 1};
        StringBuilder order = new StringBuilder();
        for (int i = Arrays.asList(names).indexOf("Y") + 1; i < names.length; i++) {
            int axis = SCIFIO_AXES.indexOf(names[i]);
            if (axis >= 0 && lengths[i] > 1 && sizes[axis] == 1) {
                sizes[axis] = lengths[i];
                order.append(Axes.NAMES.charAt(axis));
            }
        }
        return new Axes(order.toString(), sizes[0], sizes[1], sizes[2]);
    }

    private String[] list(String key) {
        return text(key, "").split(" ?, ?");
    }

    /** SCIFIO has a scale and a unit for each axis. */
    private void applyScales(Metadata metadata) {
        List<String> names = Arrays.asList(list("axes"));
        double[] scales = Arrays.stream(list("scales")).mapToDouble(Tools::parseDouble).toArray();
        String[] units = list("units");
        int x = names.indexOf("X");
        if (x >= 0 && names.contains("Y") && scales.length == names.size() && units.length == names.size()
                && !Double.isNaN(Lengths.convert(1, units[x], "um"))) {
            metadata.setPixelSize(scales[x], scales[names.indexOf("Y")], units[x]);
            if (names.contains("Z")) {
                metadata.setSpacing(scales[names.indexOf("Z")], units[names.indexOf("Z")]);
            }
        }
    }

    private void applyUnit(Metadata metadata, TiffDirectory tags) throws IOException {
        String unit = Lengths.ungarbled(text("unit", ""));
        if (!unit.isEmpty() && !unit.equals("null")) {
            // ImageJ itself reads centimetres that are to be shown in micrometres.
            double factor = unit.equals("um") && tags.number(Tag.RESOLUTION_UNIT, 1) == 3 ? 1e4 : 1;
            metadata.setPixelSize(factor / tags.fraction(Tag.X_RESOLUTION), factor / tags.fraction(Tag.Y_RESOLUTION),
                    unit);
            metadata.calibration.setUnit(unit);
            metadata.spacing = Metadata.Spacing.IMAGEJ_DEFAULT;
        }
        if (number("spacing", 0) != 0) {
            metadata.calibration.pixelDepth = Math.abs(number("spacing", 0));
            metadata.spacing = Metadata.Spacing.STATED;
        } else if (lines.containsKey("spacing")) {
            metadata.spacing = Metadata.Spacing.UNKNOWN;
        }
    }

    /** Adds to the pixel size, which the metadata has from the resolution tags. */
    void applyTo(Metadata metadata, TiffDirectory tags) throws IOException {
        applyUnit(metadata, tags);
        applyScales(metadata);
        Calibration calibration = metadata.calibration;
        calibration.setYUnit(Lengths.ungarbled(lines.getProperty("yunit")));
        calibration.setZUnit(Lengths.ungarbled(lines.getProperty("zunit")));
        calibration.setTimeUnit(text("tunit", "sec"));
        calibration.frameInterval = number("finterval", 0);
        calibration.fps = number("fps", 0);
        calibration.loop = text("loop", "").equals("true");
        calibration.xOrigin = number("xorigin", 0);
        calibration.yOrigin = number("yorigin", 0);
        calibration.zOrigin = number("zorigin", 0);
        calibration.setInvertY(text("inverty", "").equals("true"));
        calibration.info = lines.getProperty("info");
        if (lines.containsKey("vunit")) {
            applyFunction(calibration);
        }
        metadata.compositeMode = Math.max(0, MODES.indexOf(text("mode", text("hyperstack", "").equals("true")
                ? "color" : "")));
        if (!Double.isNaN(number("max", Double.NaN) + (lines.containsKey("min") ? number("min", Double.NaN) : 0))) {
            metadata.displayRanges = new double[] {number("min", 0), number("max", 0)};
        }
    }

    private void applyFunction(Calibration calibration) {
        int function = (int) number("cf", Calibration.NONE);
        int count = 0;
        double[] coefficients = new double[6];
        for (; count < coefficients.length && lines.containsKey("c" + count); count++) {
            coefficients[count] = number("c" + count, 0);
        }
        boolean fitted = function >= Calibration.STRAIGHT_LINE && function <= Calibration.EXP_RECOVERY && count >= 2;
        if (fitted || function == Calibration.UNCALIBRATED_OD) {
            calibration.setFunction(function, fitted ? Arrays.copyOf(coefficients, count) : null, text("vunit", ""),
                    text("zeroclip", "").equals("true"));
        }
        calibration.setValueUnit(text("vunit", ""));
    }

    public static String write(Layout layout, Metadata metadata) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("ImageJ", ImageJ.VERSION);
        values.put("images", layout.storedPlanes() > 1 ? layout.storedPlanes() : null);
        values.put("channels", layout.storedChannels() > 1 ? layout.storedChannels() : null);
        values.put("slices", layout.slices > 1 ? layout.slices : null);
        values.put("frames", layout.frames > 1 ? layout.frames : null);
        boolean channels = layout.storedChannels() > 1;
        values.put("hyperstack", channels || layout.slices > 1 && layout.frames > 1 ? true : null);
        values.put("mode", channels && !layout.rgb
                ? MODES.get(metadata.compositeMode == 0 ? IJ.GRAYSCALE : metadata.compositeMode) : null);
        putCalibration(metadata.calibration, metadata.spacing == Metadata.Spacing.STATED, values);
        if (metadata.displayRanges != null) {
            values.put("min", metadata.displayRanges[0]);
            values.put("max", metadata.displayRanges[1]);
        }
        StringBuilder text = new StringBuilder();
        values.forEach((key, value) -> {
            if (value != null) {
                text.append(key).append('=');
                value.toString().chars().forEach(c -> text.append(c >= ' ' && c <= '~' && c != '\\'
                        ? String.valueOf((char) c) : String.format("\\u%04X", c)));
                text.append('\n');
            }
        });
        return text.toString();
    }

    private static void putCalibration(Calibration calibration, boolean hasSpacing, Map<String, Object> values) {
        BiConsumer<String, Double> unlessZero = (key, value) -> values.put(key, value == 0 ? null : value);
        String unit = calibration.getUnit();
        // ImageJ reads "um" as the micro sign, and other programs show it better than an escape.
        values.put("unit", calibration.scaled() ? unit.replace('\u00b5', 'u') : null);
        values.put("yunit", calibration.getYUnit().equals(unit) ? null : calibration.getYUnit());
        values.put("zunit", calibration.getZUnit().equals(unit) ? null : calibration.getZUnit());
        values.put("spacing", calibration.scaled() && hasSpacing ? calibration.pixelDepth : null);
        values.put("tunit", calibration.getTimeUnit().equals("sec") ? null : calibration.getTimeUnit());
        unlessZero.accept("finterval", calibration.frameInterval);
        unlessZero.accept("fps", calibration.fps);
        unlessZero.accept("xorigin", calibration.xOrigin);
        unlessZero.accept("yorigin", calibration.yOrigin);
        unlessZero.accept("zorigin", calibration.zOrigin);
        values.put("loop", calibration.loop ? true : null);
        values.put("inverty", calibration.getInvertY() ? true : null);
        values.put("info", calibration.info);
        if (calibration.calibrated()) {
            values.put("cf", calibration.getFunction());
            double[] coefficients = calibration.getCoefficients();
            for (int i = 0; coefficients != null && i < coefficients.length; i++) {
                values.put("c" + i, coefficients[i]);
            }
            values.put("zeroclip", calibration.zeroClip() ? true : null);
        }
        boolean named = calibration.calibrated() || !calibration.getValueUnit().equals(Calibration.DEFAULT_VALUE_UNIT);
        values.put("vunit", named ? calibration.getValueUnit() : null);
    }
}
