package gpf.io.tiff;

import gpf.volume.Layout;
import gpf.volume.Metadata;
import ij.IJ;
import ij.ImageJ;
import ij.measure.Calibration;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.BiConsumer;

/** The key=value lines in which an ImageJ TIFF keeps its axes and calibration. */
public final class ImageJDescription {
    /** In the order of {@link IJ#COMPOSITE}, {@link IJ#COLOR} and {@link IJ#GRAYSCALE}. */
    private static final List<String> MODES = Arrays.asList("", "composite", "color", "grayscale");

    private final Properties lines = new Properties();

    public ImageJDescription(String text) throws IOException {
        try {
            lines.load(new StringReader(text));
        } catch (IllegalArgumentException e) {
            throw new IOException("the ImageJ description is damaged", e);
        }
    }

    public String text(String key, String fallback) {
        return lines.getProperty(key, fallback).trim();
    }

    private double number(String key, double fallback) throws IOException {
        try {
            return lines.containsKey(key) ? Double.parseDouble(text(key, "")) : fallback;
        } catch (NumberFormatException e) {
            throw new IOException("the ImageJ description has no number for " + key, e);
        }
    }

    public int count(String key, int fallback) throws IOException {
        double count = number(key, fallback);
        if (!(count >= 1 && count <= Integer.MAX_VALUE && count == Math.rint(count))) {
            throw new IOException("the ImageJ description claims an impossible size: " + key + "=" + text(key, ""));
        }
        return (int) count;
    }

    /** Adds to the pixel size, which the metadata has from the resolution tags. */
    public void applyTo(Metadata metadata) throws IOException {
        Calibration calibration = metadata.calibration;
        String unit = text("unit", "");
        if (unit.equals("um") && calibration.getUnit().equals("cm")) {
            // ImageJ itself reads this pair as centimetres that are to be shown in micrometres.
            calibration.pixelWidth *= 1e4;
            calibration.pixelHeight *= 1e4;
        }
        calibration.setUnit(unit);
        calibration.setYUnit(lines.getProperty("yunit"));
        calibration.setZUnit(lines.getProperty("zunit"));
        calibration.setTimeUnit(text("tunit", "sec"));
        calibration.pixelDepth = Math.abs(number("spacing", 1));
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
        metadata.compositeMode = Math.max(0, MODES.indexOf(text("mode", "")));
        if (lines.containsKey("max")) {
            metadata.displayRanges = new double[] {number("min", 0), number("max", 0)};
        }
    }

    private void applyFunction(Calibration calibration) throws IOException {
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

    static String write(Layout layout, Metadata metadata) {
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
        putCalibration(metadata.calibration, values);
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

    private static void putCalibration(Calibration calibration, Map<String, Object> values) {
        BiConsumer<String, Double> unlessZero = (key, value) -> values.put(key, value == 0 ? null : value);
        String unit = calibration.getUnit();
        // ImageJ reads "um" as the micro sign, and other programs show it better than an escape.
        values.put("unit", calibration.scaled() ? unit.replace('\u00b5', 'u') : null);
        values.put("yunit", calibration.getYUnit().equals(unit) ? null : calibration.getYUnit());
        values.put("zunit", calibration.getZUnit().equals(unit) ? null : calibration.getZUnit());
        values.put("spacing", calibration.scaled() ? calibration.pixelDepth : null);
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
