package gpf.imagej.volume;

import gpf.internal.PixelType;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Overlay;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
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

    public static Metadata of(ImagePlus image) {
        Metadata metadata = new Metadata();
        metadata.calibration = image.getCalibration().copy();
        metadata.info = image.getInfoProperty();
        if (image.getStackSize() > 1) {
            ImageStack stack = image.getStack();
            metadata.labels = IntStream.rangeClosed(1, stack.size()).mapToObj(stack::getSliceLabel)
                    .toArray(String[]::new);
        }
        if (image.getBitDepth() != 24) {
            LUT[] luts = image.getLuts();
            metadata.luts = Arrays.stream(luts).map(lut -> (LUT) lut.clone()).toArray(LUT[]::new);
            metadata.displayRanges = Arrays.stream(luts).flatMapToDouble(lut -> DoubleStream.of(lut.min, lut.max))
                    .toArray();
        }
        metadata.compositeMode = image.isComposite() ? image.getCompositeMode() : 0;
        metadata.properties = image.getPropertiesAsArray();
        if (image.getOverlay() != null) {
            metadata.overlay = Arrays.stream(image.getOverlay().toArray()).map(RoiEncoder::saveAsByteArray)
                    .filter(Objects::nonNull).toArray(byte[][]::new);
        }
        return metadata;
    }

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

    /** An image of the stack with all of this. */
    public ImagePlus dress(String title, ImageStack stack, Layout layout) {
        for (int i = 0; labels != null && i < Math.min(labels.length, stack.size()); i++) {
            stack.setSliceLabel(labels[i], i + 1);
        }
        ImagePlus image = new ImagePlus(title, stack);
        image.setDimensions(layout.storedChannels(), layout.slices, layout.frames);
        image.setOpenAsHyperStack(image.getNDimensions() > 3 || layout.storedChannels() > 1);
        if (compositeMode != 0 && layout.storedChannels() > 1 && !layout.rgb) {
            CompositeImage composite = new CompositeImage(image, compositeMode);
            composite.setLuts(IntStream.range(0, layout.channels).mapToObj(this::lutWithRange).toArray(LUT[]::new));
            image = composite;
        } else if (luts != null && luts.length > 0) {
            image.getProcessor().setLut(lutWithRange(0));
            stack.update(image.getProcessor());
        }
        image.setCalibration(calibration);
        if (info != null) {
            image.setProperty("Info", info);
        }
        image.setProperties(properties);
        if (overlay != null && overlay.length > 0) {
            Overlay rois = new Overlay();
            Arrays.stream(overlay).map(RoiDecoder::openFromByteArray).forEach(rois::add);
            image.setOverlay(rois);
        }
        return image;
    }

    private LUT lutWithRange(int channel) {
        int known = Math.min(channel, luts.length - 1);
        LUT lut = (LUT) luts[known].clone();
        lut.min = displayRanges[2 * known];
        lut.max = displayRanges[2 * known + 1];
        return lut;
    }
}
