package gpf.batch.io;

import gpf.internal.PixelType;
import ij.io.FileInfo;
import ij.io.TiffDecoder;
import ij.process.ColorProcessor;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** Decodes with ImageJ the compressed pages that it reads exactly: strips of 8, 16 or 32-bit grey, or RGB. */
final class ImageJDecoder implements PageDecoder {
    private static final int HORIZONTAL_PREDICTOR = 2;

    private final Path file;
    private final FileInfo[] pages;

    ImageJDecoder(Path file, TiffPage first) throws IOException {
        this.file = file;
        boolean rgb = first.samples == 3 && first.type == PixelType.UINT8 && !first.planar;
        boolean grey = first.samples == 1 && (first.type == PixelType.UINT8 || first.type == PixelType.UINT16
                || first.type == PixelType.FLOAT32 && first.predictor == 1);
        if (first.tiled || first.big || first.predictor > HORIZONTAL_PREDICTOR || !rgb && !grey
                || Files.size(file) > Integer.MAX_VALUE) {
            throw new UnsupportedFormatException("this kind of tiled or compressed TIFF (the command line reads it)");
        }
        pages = new TiffDecoder(file.toAbsolutePath().getParent() + File.separator, file.getFileName().toString())
                .getTiffInfo();
    }

    @Override
    public Object[] decode(TiffPage page) throws IOException {
        Object pixels;
        try (InputStream stream = new ij.io.RandomAccessStream(new RandomAccessFile(file.toFile(), "r"))) {
            pixels = new ij.io.ImageReader(pages[page.index]).readPixels(stream);
        }
        if (pixels == null) {
            throw new IOException("ImageJ cannot decode it");
        } else if (page.samples == 1) {
            return new Object[] {pixels};
        }
        ColorProcessor colours = new ColorProcessor(page.width, page.height, (int[]) pixels);
        return new Object[] {colours.getChannel(1), colours.getChannel(2), colours.getChannel(3)};
    }

    @Override
    public void close() {
        // The file is open only while a page is decoded.
    }
}
