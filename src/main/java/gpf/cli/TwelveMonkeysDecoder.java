package gpf.cli;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.BufferedFileImageInputStreamSpi;
import gpf.io.picture.Pictures;
import gpf.io.tiff.PageDecoder;
import gpf.io.tiff.SegmentDecoder;
import gpf.io.tiff.TiffPage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/** Decodes compressed and tiled TIFF pages with the TwelveMonkeys library. */
final class TwelveMonkeysDecoder implements PageDecoder {
    private final ImageInputStream stream;
    private final ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);

    /** The library stops reading before a deflate stream's checksum, and so can miss damage. */
    static PageDecoder open(Path file, TiffPage first) throws IOException {
        return SegmentDecoder.verifies(first) ? new SegmentDecoder(file, first) : new TwelveMonkeysDecoder(file);
    }

    private TwelveMonkeysDecoder(Path file) throws IOException {
        stream = new BufferedFileImageInputStreamSpi().createInputStreamInstance(file.toFile(), false, null);
        reader.setInput(stream);
    }

    @Override
    public Object[] decode(TiffPage page) throws IOException {
        Object[] samples = Pictures.samples(reader.readRaster(page.index, null), page.type);
        if (samples.length != page.samples) {
            throw new IOException("it has " + page.samples + " samples, of which " + samples.length + " were decoded");
        }
        return samples;
    }

    @Override
    public void close() throws IOException {
        reader.dispose();
        stream.close();
    }
}
