package gpf.app.fiji.images;

import gpf.image.Layout;
import gpf.image.Metadata;
import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Overlay;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import ij.process.LUT;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Takes the metadata from an ImagePlus, and puts it on a new one. */
public final class ImageMetadata {
    private ImageMetadata() {
    }

    public static Metadata of(ImagePlus image) {
        Metadata metadata = new Metadata();
        metadata.calibration = image.getCalibration().copy();
        metadata.storedAxes.likeImageJ = true;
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

    /** An image of the stack with all of this metadata. */
    public static ImagePlus dress(Metadata metadata, String title, ImageStack stack, Layout layout) {
        for (int i = 0; metadata.labels != null && i < Math.min(metadata.labels.length, stack.size()); i++) {
            stack.setSliceLabel(metadata.labels[i], i + 1);
        }
        ImagePlus image = new ImagePlus(title, stack);
        image.setDimensions(layout.storedChannels(), layout.slices, layout.frames);
        image.setOpenAsHyperStack(image.getNDimensions() > 3 || layout.storedChannels() > 1);
        if (metadata.compositeMode != 0 && layout.storedChannels() > 1 && !layout.rgb) {
            CompositeImage composite = new CompositeImage(image, metadata.compositeMode);
            composite.setLuts(IntStream.range(0, layout.channels).mapToObj(c -> lutWithRange(metadata, c))
                    .toArray(LUT[]::new));
            image = composite;
        } else if (metadata.luts != null && metadata.luts.length > 0) {
            image.getProcessor().setLut(lutWithRange(metadata, 0));
            stack.update(image.getProcessor());
        }
        image.setCalibration(metadata.calibration);
        if (metadata.info != null) {
            image.setProperty("Info", metadata.info);
        }
        image.setProperties(metadata.properties);
        if (metadata.overlay != null && metadata.overlay.length > 0) {
            Overlay rois = new Overlay();
            Arrays.stream(metadata.overlay).map(RoiDecoder::openFromByteArray).forEach(rois::add);
            image.setOverlay(rois);
        }
        return image;
    }

    /** Hides in a result the channels that are hidden in its input. */
    public static void copyActiveChannels(ImagePlus input, ImagePlus result) {
        if (input.isComposite() && result.isComposite()) {
            boolean[] active = ((CompositeImage) input).getActiveChannels();
            System.arraycopy(active, 0, ((CompositeImage) result).getActiveChannels(), 0, active.length);
        }
    }

    private static LUT lutWithRange(Metadata metadata, int channel) {
        int known = Math.min(channel, metadata.luts.length - 1);
        LUT lut = (LUT) metadata.luts[known].clone();
        lut.min = metadata.displayRanges[2 * known];
        lut.max = metadata.displayRanges[2 * known + 1];
        return lut;
    }
}
