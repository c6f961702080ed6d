package gpf.io.tiff.container;

import gpf.io.ForeignType;
import gpf.support.PixelType;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One page of a TIFF, checked to lie wholly within its file. */
public final class TiffPage implements Cloneable {
    public static final int WHITE_IS_ZERO = 0;
    public static final int BLACK_IS_ZERO = 1;
    public static final int RGB = 2;
    public static final int PALETTE = 3;
    public static final int Y_CB_CR = 6;
    private static final int MAX_SAMPLES = 32767;

    public final Path path;
    /** Among all directories of the file. */
    public final int index;
    /** Where its tags are. */
    final long position;
    /** Whether it is flagged as a thumbnail or a lower level. */
    public final boolean reduced;
    public final int width;
    public final int height;
    public final int samples;
    public final int bits;
    public final PixelType type;
    /** Null unless the type only carries the bits of another. */
    public final ForeignType foreign;
    public final int photometric;
    public final boolean planar;
    public final ByteOrder order;
    public final Compression compression;
    public final long predictor;
    public final boolean bitsReversed;
    /** What kind of page this is, if its pixels cannot be read here; otherwise null. */
    public final String unsupported;
    /** Whether rows can be read straight from the file. */
    public boolean raw;
    /** The size of a strip or tile. */
    public int segmentColumns;
    public int segmentRows;
    /** Of the strips or tiles, sample after sample if planar; 0 for an empty one. Raw strips that adjoin are one. */
    public long[] offsets;
    /** Empty for a raw page. */
    public long[] lengths;
    public byte[] jpegTables;

    TiffPage(Path path, TiffDirectory tags, int index, FileChannel file) throws IOException {
        this.path = path;
        this.index = index;
        position = tags.position;
        reduced = (tags.number(Tag.SUBFILE_TYPE, 0) & 1) != 0;
        width = size(tags, Tag.WIDTH, 0);
        height = size(tags, Tag.HEIGHT, 0);
        samples = size(tags, Tag.SAMPLES_PER_PIXEL, 1);
        bits = (int) tags.number(Tag.BITS_PER_SAMPLE, 1);
        long format = tags.number(Tag.SAMPLE_FORMAT, 1);
        foreign = bits == 16 && format == 3 ? ForeignType.FLOAT16 : bits != 64 ? null
                : format == 1 ? ForeignType.UINT64 : format == 2 ? ForeignType.INT64 : null;
        type = foreign != null ? foreign.carrier : type(format);
        photometric = (int) tags.number(Tag.PHOTOMETRIC, BLACK_IS_ZERO);
        planar = tags.number(Tag.PLANAR_CONFIGURATION, 1) == 2 && samples > 1;
        order = tags.order;
        compression = Compression.of(tags.number(Tag.COMPRESSION, 1));
        // These two compressions know no predictor, whatever the tag says.
        predictor = compression == Compression.NONE || compression == Compression.JPEG ? 1
                : Math.max(1, tags.number(Tag.PREDICTOR, 1));
        bitsReversed = tags.number(Tag.FILL_ORDER, 1) == 2;
        unsupported = whyUnsupported(tags, format);
        if ((double) width * height > Integer.MAX_VALUE - 8 || samples > MAX_SAMPLES) {
            throw new IOException("the header claims an impossible size: " + width + " x " + height + " x " + samples);
        } else if (unsupported == null) {
            findSegments(tags, file);
        }
    }

    private static int size(TiffDirectory tags, int tag, int fallback) throws IOException {
        long size = tags.number(tag, fallback);
        if (size < 1 || size > Integer.MAX_VALUE) {
            throw new IOException("the header claims an impossible size: " + size + " in tag " + tag);
        }
        return (int) size;
    }

    /** Format 4 is undefined, which readers take for unsigned. */
    private PixelType type(long format) {
        if ((format == 1 || format == 4) && bits >= 1 && bits <= 16) {
            return bits <= 8 ? PixelType.UINT8 : PixelType.UINT16;
        }
        return Arrays.stream(PixelType.values()).filter(known -> 8 * known.bytes() == bits
                && format == (known.isFloat() ? 3 : known.isSigned() ? 2 : 1)).findFirst().orElse(null);
    }

    private String whyUnsupported(TiffDirectory tags, long format) throws IOException {
        boolean jpeg = compression == Compression.JPEG;
        boolean complex = format == 5 || format == 6;
        if (complex && index == 0) {
            // Not a case for Bio-Formats, which has no such pixels either.
            throw new IOException("its pixels are complex numbers, which cannot be filtered. Save their magnitude, or"
                    + " their real and imaginary parts, as an ordinary image.");
        } else if (compression == null) {
            return "a TIFF with " + Compression.nameOfOther(tags.number(Tag.COMPRESSION, 1));
        } else if (type == null || jpeg && bits != 8) {
            return "a TIFF with " + bits + "-bit " + (jpeg ? "JPEG" : complex ? "complex numbers"
                    : format == 3 ? "floats" : format == 2 ? "signed integers" : "samples");
        } else if (photometric < 0 || photometric > PALETTE && !(photometric == Y_CB_CR && jpeg && !planar
                && samples == 3)) {
            return "a TIFF in a colour space other than grey, palette or RGB";
        } else if (predictor > 3 || predictor > 1 && isPacked()) {
            return "a TIFF with predictor " + predictor;
        }
        return tags.number(Tag.IMAGE_DEPTH, 1) != 1 ? "a volume-tiled TIFF" : null;
    }

    private void findSegments(TiffDirectory tags, FileChannel file) throws IOException {
        boolean tiled = tags.has(Tag.TILE_WIDTH);
        // Some writers list tiles under the tags for strips.
        boolean tileTags = tiled && tags.has(Tag.TILE_OFFSETS);
        offsets = tags.numbers(tileTags ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
        lengths = tags.numbers(tileTags ? Tag.TILE_BYTE_COUNTS : Tag.STRIP_BYTE_COUNTS);
        long stripRows = offsets.length == 1 ? height : tags.number(Tag.ROWS_PER_STRIP, height);
        segmentRows = tiled ? size(tags, Tag.TILE_HEIGHT, 0)
                : (int) (stripRows < 1 ? height : Math.min(stripRows, height));
        segmentColumns = tiled ? size(tags, Tag.TILE_WIDTH, 0) : width;
        jpegTables = compression == Compression.JPEG ? tags.bytes(Tag.JPEG_TABLES).array() : null;
        checkSegments(file);
        raw = compression == Compression.NONE && !tiled && !isPacked() && !bitsReversed && emptySegments() == 0;
        long stripBytes = (long) storedRowBytes() * segmentRows;
        if (raw && !planar && IntStream.range(0, offsets.length).allMatch(i -> offsets[i] == offsets[0]
                + i * stripBytes)) {
            segmentRows = height;
            offsets = Arrays.copyOf(offsets, 1);
        }
        lengths = raw ? new long[0] : lengths;
    }

    private void checkSegments(FileChannel file) throws IOException {
        double count = Math.ceil((double) height / segmentRows) * segmentsAcross() * (planar ? samples : 1);
        boolean uncompressed = compression == Compression.NONE;
        lengths = lengths.length == 0 && uncompressed ? new long[offsets.length] : lengths;
        if (offsets.length != count || lengths.length != count
                || (double) segmentColumns * interleaved() * type.bytes() > Integer.MAX_VALUE) {
            throw new IOException("the header claims an impossible size: its strips or tiles do not make up " + width
                    + " x " + height + " pixels");
        }
        long fileSize = file.size();
        for (int i = 0; i < offsets.length; i++) {
            long needed = (long) storedRowBytes() * rowsOf(i);
            if (lengths[i] == 0 && (offsets[i] == 0 || !uncompressed)) {
                offsets[i] = 0;
                continue;
            }
            lengths[i] = uncompressed && (lengths[i] == 0 || lengths[i] > needed) ? needed : lengths[i];
            if (offsets[i] < 0 || lengths[i] < 0 || (double) offsets[i] + lengths[i] > fileSize) {
                TiffDirectory.requireInFile(file, offsets[i], lengths[i]);
            }
            if (offsets[i] == 0 || lengths[i] * compression.bestRatio < needed) {
                throw new IOException("the header claims an impossible size: page " + (index + 1)
                        + " has too little data for " + width + " x " + height + " pixels");
            }
        }
    }

    public boolean isPacked() {
        return bits != 8 * type.bytes();
    }

    /** The samples of a pixel that stand next to each other. */
    public int interleaved() {
        return planar ? 1 : samples;
    }

    /** Of a strip or tile, decoded. */
    public int segmentRowBytes() {
        return segmentColumns * interleaved() * type.bytes();
    }

    /** The same with its bits packed. */
    public int storedRowBytes() {
        return (int) (((long) segmentColumns * interleaved() * bits + 7) / 8);
    }

    public double segmentBytes() {
        return (double) segmentRowBytes() * segmentRows;
    }

    public int segmentsAcross() {
        return (width - 1) / segmentColumns + 1;
    }

    /** Those that lie within the image. */
    public int rowsOf(int segment) {
        return Math.min(segmentRows, height - segment % segmentsPerSample() / segmentsAcross() * segmentRows);
    }

    public int segmentsPerSample() {
        return offsets.length / (planar ? samples : 1);
    }

    public long emptySegments() {
        return Arrays.stream(offsets).filter(offset -> offset == 0).count();
    }

    long bytes() {
        return (long) width * height * samples * type.bytes();
    }

    /** The page that lies so many places further on, in a file that lists only its first. */
    TiffPage following(int places) {
        try {
            TiffPage later = (TiffPage) clone();
            later.offsets = new long[] {offsets[0] + places * bytes()};
            return later;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Equal for pages that can be planes of one image. */
    public List<Object> kind() {
        return Arrays.asList(width, height, samples, type, foreign, planar, unsupported);
    }
}
