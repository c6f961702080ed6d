package gpf.io.tiff;

import gpf.io.UnsupportedFormatException;
import gpf.tiles.PixelType;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One page of a TIFF, checked to lie wholly within its file. */
final class TiffPage {
    static final int UNCOMPRESSED = 1;
    /** None, LZW, deflate under its two numbers, and PackBits. */
    private static final List<Long> COMPRESSIONS = Arrays.asList(1L, 5L, 8L, 32946L, 32773L);
    /** No supported compression packs data tighter. */
    private static final double BEST_RATIO = 4096;

    /** Among all directories of the file. */
    final int index;
    final int width;
    final int height;
    final int samples;
    final PixelType type;
    final int photometric;
    final boolean planar;
    final ByteOrder order;
    final long compression;
    final long predictor;
    /** Whether rows can be read straight from the file. */
    final boolean raw;
    /** The size of a strip or tile. */
    final int segmentColumns;
    final int segmentRows;
    /** Of the strips or tiles, sample after sample if planar. Raw strips that adjoin count as one. */
    final long[] offsets;
    /** Empty for a raw page. */
    final long[] lengths;

    TiffPage(TiffDirectory tags, int index, FileChannel file) throws IOException {
        this.index = index;
        width = size(tags, Tag.WIDTH, 0);
        height = size(tags, Tag.HEIGHT, 0);
        samples = size(tags, Tag.SAMPLES_PER_PIXEL, 1);
        type = type(tags.number(Tag.BITS_PER_SAMPLE, 1), tags.number(Tag.SAMPLE_FORMAT, 1));
        photometric = (int) tags.number(Tag.PHOTOMETRIC, 1);
        planar = tags.number(Tag.PLANAR_CONFIGURATION, 1) == 2;
        order = tags.order;
        compression = tags.number(Tag.COMPRESSION, UNCOMPRESSED);
        if (!COMPRESSIONS.contains(compression)) {
            throw new UnsupportedFormatException("TIFF compression " + compression);
        } else if (photometric > 3 || photometric < 0 || tags.number(Tag.FILL_ORDER, 1) != 1) {
            throw new UnsupportedFormatException("a TIFF in this colour space or bit order");
        } else if (tags.number(Tag.IMAGE_DEPTH, 1) != 1 || tags.has(Tag.METAMORPH_PLANES) || tags.has(Tag.ZEISS_LSM)) {
            throw new UnsupportedFormatException("an LSM, STK or volume-tiled TIFF");
        } else if ((double) width * height > Integer.MAX_VALUE - 8 || samples > 1024) {
            throw new IOException("the header claims an impossible size: " + width + " x " + height + " x " + samples);
        }
        boolean tiled = tags.has(Tag.TILE_WIDTH);
        predictor = tags.number(Tag.PREDICTOR, 1);
        raw = compression == UNCOMPRESSED && !tiled;
        long stripRows = tags.number(Tag.ROWS_PER_STRIP, height);
        int rows = tiled ? size(tags, Tag.TILE_HEIGHT, 0)
                : (int) (stripRows < 1 ? height : Math.min(stripRows, height));
        segmentColumns = tiled ? size(tags, Tag.TILE_WIDTH, 0) : width;
        long[] starts = tags.numbers(tiled ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
        long[] counts = tags.numbers(tiled ? Tag.TILE_BYTE_COUNTS : Tag.STRIP_BYTE_COUNTS);
        checkSegments(file, starts, counts, rows);
        long stripBytes = rowBytes(width) * rows;
        boolean oneRun = raw && !planar
                && IntStream.range(0, starts.length).allMatch(i -> starts[i] == starts[0] + i * stripBytes);
        segmentRows = oneRun ? height : rows;
        offsets = oneRun ? Arrays.copyOf(starts, 1) : starts;
        lengths = raw ? new long[0] : counts;
    }

    private static int size(TiffDirectory tags, int tag, int fallback) throws IOException {
        long size = tags.number(tag, fallback);
        if (size < 1 || size > Integer.MAX_VALUE) {
            throw new IOException("the header claims an impossible size: " + size + " in tag " + tag);
        }
        return (int) size;
    }

    private static PixelType type(long bits, long format) throws UnsupportedFormatException {
        for (PixelType type : PixelType.values()) {
            if (8L * type.bytes() == bits && format == (type.isFloat() ? 3 : type.isSigned() ? 2 : 1)) {
                return type;
            }
        }
        throw new UnsupportedFormatException("a TIFF with " + bits + "-bit samples of format " + format);
    }

    private long rowBytes(int pixels) {
        return (long) pixels * (planar ? 1 : samples) * type.bytes();
    }

    /** Of a page that is not raw, whose pieces are small enough to decode. */
    int segmentRowBytes() {
        return (int) rowBytes(segmentColumns);
    }

    double segmentBytes() {
        return (double) rowBytes(segmentColumns) * segmentRows;
    }

    int segmentsAcross() {
        return (width - 1) / segmentColumns + 1;
    }

    /** Those that lie within the image. */
    int rowsOf(int segment) {
        return Math.min(segmentRows, height - segment % segmentsPerSample() / segmentsAcross() * segmentRows);
    }

    int segmentsPerSample() {
        return offsets.length / (planar ? samples : 1);
    }

    long bytes() {
        return (long) width * height * samples * type.bytes();
    }

    private void checkSegments(FileChannel file, long[] starts, long[] counts, int rows) throws IOException {
        double ratio = compression == UNCOMPRESSED ? 1 : BEST_RATIO;
        long across = (width - 1L) / segmentColumns + 1;
        long down = (height - 1L) / rows + 1;
        if (starts.length != across * down * (planar ? samples : 1) || counts.length != starts.length) {
            throw new IOException("the header claims an impossible size: its strips or tiles do not make up " + width
                    + " x " + height + " pixels");
        }
        for (int i = 0; i < starts.length; i++) {
            double needed = (double) rowBytes(segmentColumns) * Math.min(rows, height - i / across % down * rows);
            TiffDirectory.requireInFile(file, starts[i], raw ? needed : counts[i]);
            if (starts[i] == 0 || counts[i] * ratio < needed) {
                throw new IOException("the header claims an impossible size: page " + (index + 1)
                        + " has too little data for " + width + " x " + height + " pixels");
            }
        }
    }

    boolean isLike(TiffPage other) {
        return width == other.width && height == other.height && samples == other.samples && type == other.type
                && planar == other.planar;
    }
}
