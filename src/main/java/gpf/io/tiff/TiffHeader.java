package gpf.io.tiff;

import gpf.io.UnsupportedFormatException;
import gpf.tiles.PixelType;
import gpf.volume.Layout;
import gpf.volume.Metadata;
import gpf.volume.Palettes;
import ij.IJ;
import ij.process.LUT;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** All that a TIFF file says about itself, checked against its pages and its length. */
final class TiffHeader {
    private static final int WHITE_IS_ZERO = 0;
    private static final int RGB = 2;
    private static final int PALETTE = 3;

    final List<TiffPage> pages = new ArrayList<>();
    final Metadata metadata = new Metadata();
    final Axes axes;
    final Layout layout;

    TiffHeader(FileChannel file) throws IOException {
        TiffDirectory tags = readPages(file);
        TiffPage first = pages.get(0);
        String description = tags.text(Tag.DESCRIPTION);
        readResolution(tags, description);
        readLut(tags, first, description);
        if (description.startsWith("ImageJ")) {
            axes = readImageJ(new ImageJDescription(description), tags, file);
        } else if (OmeXml.describes(description)) {
            OmeXml ome = new OmeXml(description);
            axes = ome.axes(first, pages.size());
            ome.applyTo(metadata);
        } else {
            metadata.hasDepth = false;
            Axes shaped = ShapedDescription.axes(description, first, pages.size());
            axes = shaped != null ? shaped : new Axes("CZT", 1, pages.size(), 1);
            metadata.info = description.isEmpty() || shaped != null ? null : "ImageDescription: " + description;
        }
        layout = new Layout(first.width, first.height, (int) Math.min(1e9, (double) axes.channels * first.samples),
                axes.slices, axes.frames, first.type,
                first.samples == 3 && first.type == PixelType.UINT8 && first.photometric == RGB);
        if (first.photometric == RGB && !layout.rgb) {
            metadata.compositeMode = IJ.COMPOSITE;
        }
    }

    /** Returns the tags of the first page. Thumbnails and lower levels of a pyramid are passed over. */
    private TiffDirectory readPages(FileChannel file) throws IOException {
        Set<Long> seen = new HashSet<>();
        TiffDirectory first = null;
        for (TiffDirectory tags = TiffDirectory.first(file); tags != null; tags = tags.next(seen)) {
            if ((tags.number(Tag.SUBFILE_TYPE, 0) & 1) == 0) {
                pages.add(new TiffPage(tags, seen.size(), file));
                first = first == null ? tags : first;
                if (!pages.get(pages.size() - 1).isLike(pages.get(0))) {
                    throw new UnsupportedFormatException("a multi-series TIFF, whose pages differ in size or type,");
                }
            }
        }
        if (first == null) {
            throw new IOException("the TIFF file has only thumbnails");
        }
        return first;
    }

    private void readResolution(TiffDirectory tags, String description) throws IOException {
        double x = tags.fraction(Tag.X_RESOLUTION);
        double y = tags.fraction(Tag.Y_RESOLUTION);
        long unit = tags.number(Tag.RESOLUTION_UNIT, 1);
        // Programs write 1 and 72 dots per inch when they know nothing.
        if (x > 0 && y > 0 && Double.isFinite(x + y) && !(unit == 2 && (x == 72 || x == 1))) {
            metadata.calibration.pixelWidth = 1 / x;
            metadata.calibration.pixelHeight = 1 / y;
            metadata.calibration.setUnit(unit == 2 ? "inch" : unit == 3 ? "cm" : "pixel");
        }
        if (unit == 3 && x >= 1000 && !description.startsWith("ImageJ")) {
            // As ImageJ shows it, so that physical sigmas mean the same in both.
            metadata.calibration.pixelWidth *= 1e4;
            metadata.calibration.pixelHeight *= 1e4;
            metadata.calibration.setUnit("um");
        }
    }

    private void readLut(TiffDirectory tags, TiffPage first, String description) throws IOException {
        long[] map = tags.numbers(Tag.COLOR_MAP);
        byte[] lut = new byte[768];
        if (map.length == lut.length || first.photometric == WHITE_IS_ZERO) {
            for (int i = 0; i < lut.length; i++) {
                lut[i] = (byte) (map.length == lut.length ? map[i] >> 8 : 255 - i);
            }
            metadata.luts = new LUT[] {ImageJBlocks.lut(lut)};
        }
        if (first.photometric == PALETTE && metadata.luts != null && (description.contains("8bitcolor=true")
                || !description.startsWith("ImageJ") && !Palettes.isRamp(metadata.luts[0]))) {
            throw new IOException(Palettes.REFUSAL);
        }
    }

    private Axes readImageJ(ImageJDescription description, TiffDirectory tags, FileChannel file) throws IOException {
        TiffPage first = pages.get(0);
        int images = description.count("images", pages.size());
        int channels = description.count("channels", 1);
        int frames = description.count("frames", 1);
        int slices = description.count("slices", channels == 1 && frames == 1 ? images : 1);
        if (first.samples == channels && images == pages.size() * channels && first.samples > 1) {
            // ImageJ counts the samples of 48-bit colour as channels and images.
            images /= channels;
            channels = 1;
        }
        Axes found = new Axes(description.text("order", "czt").toUpperCase(Locale.ROOT), channels, slices, frames);
        boolean contiguous = pages.size() == 1 && first.raw && first.offsets.length == 1;
        if (contiguous) {
            TiffDirectory.requireInFile(file, first.offsets[0], (double) first.bytes() * images);
        }
        found.requirePages(images);
        found.requirePages(contiguous ? images : pages.size());
        description.applyTo(metadata);
        if (tags.has(Tag.IMAGEJ_DATA)) {
            ImageJBlocks.decode(tags.numbers(Tag.IMAGEJ_COUNTS), tags.bytes(Tag.IMAGEJ_DATA), metadata);
        }
        return found;
    }
}
