package gpf.io.picture;

import gpf.image.DisplayRanges;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.Palettes;
import gpf.image.Planes;
import gpf.image.Volume;
import gpf.io.DamageWatch;
import gpf.io.DecodeLimit;
import gpf.support.PixelType;
import ij.IJ;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** PNG and JPEG files, which are read whole. */
public final class Pictures {
    private Pictures() {
    }

    public static Volume open(Path file, String format) throws IOException {
        BufferedImage picture = decode(file, format);
        Raster raster = picture.getRaster();
        Metadata metadata = new Metadata();
        metadata.spacing = Metadata.Spacing.UNKNOWN;
        metadata.orientation = Exif.orientation(file);
        IndexColorModel palette = picture.getColorModel() instanceof IndexColorModel
                ? (IndexColorModel) picture.getColorModel() : null;
        if (palette != null && palette.hasAlpha() && !(palette.getMapSize() == 256 && Palettes.isRamp(palette))) {
            Raster colours = palette.convertToIntDiscrete(raster, false).getRaster();
            if (!isOpaque(colours)) {
                raster = colours;
                palette = null;
            }
        }
        int bands = raster.getNumBands();
        PixelType type = raster.getSampleModel().getSampleSize(0) > 8 ? PixelType.UINT16 : PixelType.UINT8;
        if (palette == null && picture.getColorModel().hasAlpha() && isOpaque(raster)) {
            bands--;
        }
        Layout layout = new Layout(raster.getWidth(), raster.getHeight(), bands, 1, 1, type,
                bands == 3 && type == PixelType.UINT8);
        metadata.compositeMode = bands > 2 && !layout.rgb ? IJ.COMPOSITE : 0;
        metadata.rangeBasis = bands == 3 ? DisplayRanges.Basis.ALL_CHANNELS : DisplayRanges.Basis.EACH_CHANNEL;
        Volume volume = new PictureVolume(layout, metadata, samples(raster, type));
        return palette == null ? volume : Palettes.resolve(volume, palette);
    }

    private static boolean isOpaque(Raster raster) {
        int alpha = raster.getNumBands() - 1;
        int full = (1 << raster.getSampleModel().getSampleSize(alpha)) - 1;
        return IntStream.range(0, raster.getHeight()).allMatch(y -> Arrays.stream(
                raster.getSamples(0, y, raster.getWidth(), 1, alpha, (int[]) null)).allMatch(value -> value == full));
    }

    private static BufferedImage decode(Path file, String format) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
        DamageWatch damage = new DamageWatch(reader);
        try (ImageInputStream stream = new FileImageInputStream(file.toFile())) {
            reader.setInput(stream, true, true);
            DecodeLimit.require(4.0 * reader.getWidth(0) * reader.getHeight(0));
            BufferedImage picture = reader.read(0);
            damage.requireSound();
            return picture;
        } catch (IllegalStateException tooLarge) {
            throw tooLarge;
        } catch (IOException | RuntimeException e) {
            throw new IOException("the " + format + " file is truncated or damaged: " + e.getMessage(), e);
        } finally {
            reader.dispose();
        }
    }

    /** One array per band, with the raster's bits as they are: rasters do not tell signed from unsigned. */
    private static Object[] samples(Raster raster, PixelType type) {
        int width = raster.getWidth();
        Object[] planes = new Object[raster.getNumBands()];
        double[] row = new double[width];
        PixelType held = type.isFloat() ? type : type.bytes() == 4 ? PixelType.INT32
                : type.bytes() == 1 ? PixelType.UINT8
                : raster.getTransferType() == DataBuffer.TYPE_SHORT ? PixelType.INT16 : PixelType.UINT16;
        for (int band = 0; band < planes.length; band++) {
            planes[band] = type.newArray(width * raster.getHeight());
            for (int y = 0; y < raster.getHeight(); y++) {
                held.write(raster.getSamples(0, y, width, 1, band, row), 0, planes[band], y * width, width);
            }
        }
        return planes;
    }

    private static final class PictureVolume implements Volume {
        private final Layout layout;
        private final Metadata metadata;
        private final Object[] planes;

        PictureVolume(Layout layout, Metadata metadata, Object[] planes) {
            this.layout = layout;
            this.metadata = metadata;
            this.planes = planes;
        }

        @Override
        public Layout layout() {
            return layout;
        }

        @Override
        public Metadata metadata() {
            return metadata;
        }

        @Override
        public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
            Planes.copyArea(planes[channel], layout.width, area, out, at);
        }

        @Override
        public Dimension chunkShape() {
            // They are in memory already, but a folder of them must not be decoded again for every block.
            return layout.plane().getSize();
        }
    }
}
