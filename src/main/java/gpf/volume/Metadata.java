package gpf.volume;

import gpf.tiles.PixelType;
import ij.IJ;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an image carries beside its pixels. Anything but the calibration may be null. */
public final class Metadata {
    public Calibration calibration = new Calibration();
    /** False if a file gives no slice spacing, so that the calibration's is only a default. */
    public boolean hasDepth = true;
    public String info;
    /** One per stored plane. */
    public String[] labels;
    /** One per stored channel. */
    public LUT[] luts;
    /** The minimum and maximum of each stored channel, as ImageJ holds them: raw, and signed 16-bit plus 32768. */
    public double[] displayRanges;
    /** As in {@link IJ#COMPOSITE}, or 0 if the image is no composite. */
    public int compositeMode;
    /** Keys and values in turn. */
    public String[] properties;
    /** Each ROI in ImageJ's own encoding. */
    public byte[][] overlay;

    /** A copy for the same image in another pixel type. Floats hold what ImageJ displayed, so they need no function. */
    public Metadata converted(Layout from, Layout to) {
        Metadata copy = new Metadata();
        copy.calibration = calibration.copy();
        copy.info = info;
        copy.labels = labels;
        copy.luts = luts;
        copy.displayRanges = displayRanges;
        copy.compositeMode = compositeMode;
        copy.properties = properties;
        copy.overlay = overlay;
        if (from.type != to.type && to.type.isFloat()) {
            copy.calibration.disableDensityCalibration();
            copy.calibration.setValueUnit(calibration.getValueUnit());
            copy.displayRanges = displayRanges == null ? null : displayedRanges(from);
        }
        if (from.rgb && !to.rgb) {
            Color[] colours = {Color.red, Color.green, Color.blue};
            copy.luts = IntStream.range(0, to.channels).mapToObj(c -> LUT.createLutFromColor(colours[c % 3]))
                    .toArray(LUT[]::new);
            copy.displayRanges = IntStream.range(0, 2 * to.channels).mapToDouble(i -> i % 2 * 255).toArray();
            copy.compositeMode = IJ.COMPOSITE;
            copy.labels = labels == null ? null
                    : IntStream.range(0, 3 * labels.length).mapToObj(i -> labels[i / 3]).toArray(String[]::new);
        }
        return copy;
    }

    private double[] displayedRanges(Layout from) {
        double[] ranges = Arrays.stream(displayRanges)
                .map(raw -> from.type == PixelType.INT16 ? raw - 32768 : calibration.getCValue(raw)).toArray();
        for (int i = 0; i + 1 < ranges.length; i += 2) {
            Arrays.sort(ranges, i, i + 2);
        }
        return ranges;
    }

    public void setProperty(String key, String value) {
        Map<String, String> all = new LinkedHashMap<>();
        for (int i = 0; properties != null && i + 1 < properties.length; i += 2) {
            all.put(properties[i], properties[i + 1]);
        }
        all.put(key, value);
        properties = all.entrySet().stream().flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                .toArray(String[]::new);
    }

    public void appendInfo(String text) {
        info = appended(info, text);
    }

    public static String appended(String info, String text) {
        return info == null || info.isEmpty() ? text : info + (info.endsWith("\n") ? "" : "\n") + text;
    }
}
