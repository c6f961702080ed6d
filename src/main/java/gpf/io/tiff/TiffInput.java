package gpf.io.tiff;

import gpf.io.Input;
import gpf.io.UnsupportedFormatException;
import gpf.io.ome.OmeXml;
import gpf.tiles.PixelType;
import gpf.volume.Palettes;
import gpf.volume.PieceCache;
import gpf.volume.Volume;
import ij.process.LUT;
import java.awt.Color;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A TIFF file, or a set of them, with its series as the program that wrote it describes them. */
public final class TiffInput implements Input {
    private static final int LSM_MAGIC = 0x494c;
    private static final int MOST_OPEN = 32;

    private final TiffFile file;
    private final List<Path> members = new ArrayList<>();
    private final List<Series.Recipe> recipes;
    private final PieceCache<Path, FileChannel> channels = new PieceCache<>(PieceCache.budget() / MOST_OPEN,
            Double.POSITIVE_INFINITY, (path, spare) -> open(path), TiffInput::close);

    public TiffInput(Path path) throws IOException {
        file = new TiffFile(path);
        try {
            requireSupported();
            recipes = findSeries();
        } catch (IOException | RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    private void requireSupported() throws IOException {
        if (file.pages.get(0).unsupported != null) {
            throw new UnsupportedFormatException(file.pages.get(0).unsupported);
        } else if (file.tags.count(Tag.METAMORPH_PLANES) > file.pages.size()) {
            throw new UnsupportedFormatException("a MetaMorph STK stack");
        } else if (file.tags.count(Tag.ZEISS_LSM) > 8
                && file.tags.bytesAt(file.tags.offset(Tag.ZEISS_LSM), 2).getShort() == LSM_MAGIC) {
            throw new UnsupportedFormatException("the LSM format");
        }
    }

    private List<Series.Recipe> findSeries() throws IOException {
        String ome = file.description(OmeXml::describes);
        if (ome != null) {
            return new OmeSet(file, new OmeXml(ome)).series(members);
        } else if (file.description(ImageJSeries::describes) != null) {
            return Collections.singletonList(() -> ImageJSeries.of(file));
        } else if (ScanImageSeries.wrote(file)) {
            return Collections.singletonList(() -> ScanImageSeries.of(file));
        } else if (MicroManagerSeries.wrote(file)) {
            return MicroManagerSeries.of(file);
        }
        return file.description(Shape::describes) != null && !PlainSeries.isSlide(file) ? ShapedSeries.of(file)
                : PlainSeries.of(file);
    }

    private static FileChannel open(Path path) {
        try {
            return FileChannel.open(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void close(Closeable open) {
        try {
            open.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public int seriesCount() {
        return recipes.size();
    }

    @Override
    public Volume series(int index) throws IOException {
        Series series = recipes.get(index).make();
        TiffPage first = series.pages.get(0);
        Volume volume = new TiffVolume(series, channels);
        if (first.photometric == TiffPage.WHITE_IS_ZERO && series.metadata.luts == null) {
            series.metadata.luts = new LUT[volume.layout().channels];
            Arrays.fill(series.metadata.luts, LUT.createLutFromColor(Color.white).createInvertedLut());
        }
        LUT map = colourMap(first);
        if (map != null && first.photometric == TiffPage.PALETTE && first.type == PixelType.UINT8
                && !series.mapsIntensities) {
            volume = Palettes.resolve(volume, map);
        } else if (map != null && (series.metadata.luts == null || first.photometric == TiffPage.WHITE_IS_ZERO)) {
            series.metadata.luts = new LUT[] {map};
        }
        return series.finish.apply(volume);
    }

    /** Null unless it has at most 256 entries. Some writers store them in the low byte. */
    private LUT colourMap(TiffPage page) throws IOException {
        long[] map = (page.path.equals(file.path) ? file.tagsOf(page) : file.tags).numbers(Tag.COLOR_MAP);
        int entries = map.length / 3;
        if (entries == 0 || entries > 256) {
            return null;
        }
        int shift = Arrays.stream(map).anyMatch(value -> value > 255) ? Byte.SIZE : 0;
        byte[] lut = new byte[768];
        for (int i = 0; i < 3 * entries; i++) {
            lut[i / entries * 256 + i % entries] = (byte) (map[i] >> shift);
        }
        return ImageJBlocks.lut(lut);
    }

    @Override
    public List<Path> files() {
        return members;
    }

    @Override
    public void close() {
        channels.clear();
        close(file);
    }
}
