package gpf.io.tiff;

import gpf.image.Palettes;
import gpf.image.PieceCache;
import gpf.image.Volume;
import gpf.io.Input;
import gpf.io.tiff.container.Tag;
import gpf.io.tiff.container.TiffFile;
import gpf.io.tiff.container.TiffPage;
import gpf.io.tiff.dialects.Dialects;
import gpf.io.tiff.dialects.ImageJBlocks;
import gpf.io.tiff.dialects.Series;
import gpf.support.PixelType;
import ij.process.LUT;
import java.awt.Color;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A TIFF file, or a set of them, with its series as the program that wrote it describes them. */
public final class TiffInput implements Input {
    private static final int MOST_OPEN = 32;

    private final TiffFile file;
    private final List<Path> members = new ArrayList<>();
    private final List<Series.Recipe> recipes;
    private final PieceCache<Path, FileChannel> channels = new PieceCache<>(PieceCache.budget() / MOST_OPEN,
            Double.POSITIVE_INFINITY, (path, spare) -> open(path), TiffInput::close);

    public TiffInput(Path path) throws IOException {
        file = new TiffFile(path);
        try {
            recipes = Dialects.seriesOf(file, members);
        } catch (IOException | RuntimeException | Error e) {
            file.close();
            throw e;
        }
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
        Volume stored = new TiffVolume(series, channels);
        Volume volume = first.foreign == null ? stored : first.foreign.asFloats(stored);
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
    public List<Path> filesOf(int series) throws IOException {
        return members.isEmpty() ? members : recipes.get(series).make().pages.stream().map(page -> page.path).distinct()
                .collect(Collectors.toList());
    }

    @Override
    public Map<String, String> placeOf(int series) {
        return recipes.get(series).place();
    }

    @Override
    public void close() {
        channels.clear();
        close(file);
    }
}
