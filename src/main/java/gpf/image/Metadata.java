package gpf.image;

import gpf.support.Notes;
import gpf.support.PixelType;
import ij.IJ;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an image carries beside its pixels. Anything but the calibration may be null. */
public final class Metadata {
    /** Where the calibration's slice spacing comes from. ImageJ leaves a spacing of 1 out of its files. */
    public enum Spacing { STATED, IMAGEJ_DEFAULT, UNKNOWN }

    /** A TIFF holds the pixel size as a fraction of two 31-bit numbers. */
    private static final int MOST_DIGITS = 9;
    /** Of the channels of a composite that has no LUTs. */
    private static final Color[] IMAGEJ_COLOURS = {Color.red, Color.green, Color.blue, Color.white, Color.cyan,
        Color.magenta, Color.yellow};

    public Calibration calibration = new Calibration();
    public Spacing spacing = Spacing.STATED;
    /** What a user should know of how the file was read. */
    public final Notes notes = new Notes();
    public StoredAxes storedAxes = new StoredAxes();
    /** How viewers turn the planes, from 1 to 8 as in TIFF and EXIF. */
    public int orientation = 1;
    /** One per channel; null where it has none. */
    public String[] channelNames;
    /** What a format knows beyond this class, for a result in the same format. */
    public Object original;
    /** Whether the user has replaced the voxel size that the original has. */
    public boolean rescaled;
    /** From a channel, slice and frame to those of the original, if the user has named the planes anew. */
    public UnaryOperator<int[]> renaming;
    /** The part that is to be filtered, in the planes as they are named now; null for all. */
    public Cutout cutout;
    public String info;
    /** One per stored plane. */
    public String[] labels;
    /** One per stored channel. */
    public LUT[] luts;
    /** The minimum and maximum of each stored channel, as ImageJ holds them: raw, and signed 16-bit plus 32768. */
    public double[] displayRanges;
    public DisplayRanges.Basis rangeBasis = DisplayRanges.Basis.FIRST_PLANE;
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
        copy.original = original;
        copy.rescaled = rescaled;
        copy.renaming = renaming;
        copy.cutout = cutout;
        copy.spacing = spacing;
        copy.orientation = orientation;
        copy.channelNames = channelNames;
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
        } else if (from.type != to.type && to.type == PixelType.INT16 && displayRanges != null) {
            copy.displayRanges = Arrays.stream(displayRanges).map(raw -> raw + DisplayRanges.SIGNED_OFFSET).toArray();
        }
        if (from.rgb && !to.rgb) {
            copy.setColours(IntStream.range(0, to.channels).mapToObj(c -> sampleColour(c % 3))
                    .collect(Collectors.toList()));
            copy.displayRanges = IntStream.range(0, 2 * to.channels).mapToDouble(i -> i % 2 * 255).toArray();
            copy.labels = labels == null ? null
                    : IntStream.range(0, 3 * labels.length).mapToObj(i -> labels[i / 3]).toArray(String[]::new);
        }
        return copy;
    }

    /** Red, green and blue; any further sample has no colour. */
    public static Color sampleColour(int sample) {
        return sample < 3 ? new Color(0xff0000 >> Byte.SIZE * sample) : null;
    }

    private double[] displayedRanges(Layout from) {
        double[] ranges = Arrays.stream(displayRanges)
                .map(raw -> from.type == PixelType.INT16 ? raw - DisplayRanges.SIGNED_OFFSET
                : calibration.getCValue(raw)).toArray();
        for (int i = 0; i + 1 < ranges.length; i += 2) {
            Arrays.sort(ranges, i, i + 2);
        }
        return ranges;
    }

    /** The channel, slice and frame under which the original knows a plane. */
    public int[] placeInFile(int... place) {
        return renaming == null ? place : renaming.apply(place);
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

    /** Sizes that are not positive numbers are passed over. Very many or very few of a unit become micrometres. */
    public void setPixelSize(double width, double height, String unit) {
        double micrometres = Lengths.convert(1, unit, Lengths.MICROMETRE);
        if (Math.abs(Math.log10(width)) > MOST_DIGITS && micrometres > 0 && micrometres != 1) {
            setPixelSize(width * micrometres, height * micrometres, Lengths.MICROMETRE);
        } else if (width > 0 && Double.isFinite(width)) {
            calibration.setUnit(Lengths.ungarbled(unit));
            calibration.pixelWidth = width;
            calibration.pixelHeight = height > 0 && Double.isFinite(height) ? height : width;
        }
    }

    /** Is passed over unless it is a positive length and the pixel size is known. */
    public void setSpacing(double size, String unit) {
        double depth = Math.abs(Lengths.convert(size, unit, calibration.getUnit()));
        if (depth > 0 && Double.isFinite(depth)) {
            calibration.pixelDepth = depth;
            spacing = Spacing.STATED;
        }
    }

    /** Is passed over unless it is a positive time. */
    public void setFrameInterval(double interval, String unit) {
        String symbol = Durations.symbol(unit);
        if (interval > 0 && Double.isFinite(interval) && symbol != null) {
            calibration.frameInterval = interval;
            calibration.setTimeUnit(symbol.equals("s") ? "sec" : symbol);
        }
    }

    /** Channels without a colour are grey. Nothing changes if none has one, and greys alone are not overlaid. */
    public void setColours(List<Color> colours) {
        if (colours.stream().anyMatch(Objects::nonNull)) {
            luts = colours.stream().map(colour -> LUT.createLutFromColor(colour == null ? Color.white : colour))
                    .toArray(LUT[]::new);
            boolean grey = colours.stream().allMatch(colour -> colour == null || colour.equals(Color.white));
            compositeMode = luts.length == 1 ? 0 : grey ? IJ.GRAYSCALE : IJ.COMPOSITE;
        }
    }

    /** Names go into the Info too, because an ImageJ TIFF has no other place for them. */
    public void setChannelNames(List<String> names) {
        channelNames = names.toArray(new String[0]);
        for (int i = 0; i < channelNames.length; i++) {
            String line = "Channel " + (i + 1) + " = " + channelNames[i];
            if (channelNames[i] != null && (info == null || !info.contains(line))) {
                appendInfo(line);
            }
        }
    }

    /** The colour of a channel whose LUT rises from black; otherwise null. */
    public Color colourOf(int channel) {
        if (luts == null && (compositeMode == IJ.COMPOSITE || compositeMode == IJ.COLOR)) {
            return channel < IMAGEJ_COLOURS.length ? IMAGEJ_COLOURS[channel] : null;
        }
        boolean known = luts != null && channel < luts.length && luts[channel].getMapSize() == 256
                && (luts[channel].getRGB(0) & 0xffffff) == 0;
        return known ? new Color(luts[channel].getRGB(255)) : null;
    }

    public boolean isWhiteZero() {
        return luts != null && luts.length > 0 && Arrays.stream(luts).allMatch(lut -> IntStream.range(0, 256)
                .allMatch(i -> (lut.getRGB(i) & 0xffffff) == 0x010101 * (255 - i)));
    }
}
