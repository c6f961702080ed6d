package gpf.io.tiff.writer;

import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.io.tiff.container.Compression;
import gpf.io.tiff.container.Tag;
import gpf.io.tiff.container.TiffPage;
import gpf.io.tiff.dialects.ImageJBlocks;
import gpf.io.tiff.dialects.ImageJDescription;
import gpf.support.PixelType;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The tags of a page that is to be written, big-endian. */
final class Tags {
    static final short BYTE = 1;
    static final short ASCII = 2;
    static final short SHORT = 3;
    static final short LONG = 4;
    static final short RATIONAL = 5;
    static final short LONG8 = 16;

    /** In the order of their numbers. Only the description may stand twice. */
    private final List<Entry> entries = new ArrayList<>();

    private static final class Entry {
        final int tag;
        final short type;
        final byte[] value;

        Entry(int tag, short type, byte[] value) {
            this.tag = tag;
            this.type = type;
            this.value = value;
        }
    }

    /** Those that every page of a result has. It is uncompressed and in one strip, until it is told otherwise. */
    Tags(Layout layout, Metadata metadata) {
        put(Tag.WIDTH, LONG, layout.width);
        put(Tag.HEIGHT, LONG, layout.height);
        put(Tag.BITS_PER_SAMPLE, SHORT, LongStream.range(0, layout.samples()).map(i -> 8L * layout.type.bytes())
                .toArray());
        put(Tag.COMPRESSION, SHORT, Compression.NONE.number());
        put(Tag.PHOTOMETRIC, SHORT, layout.rgb ? TiffPage.RGB : metadata.isWhiteZero() ? TiffPage.WHITE_IS_ZERO
                : TiffPage.BLACK_IS_ZERO);
        put(Tag.STRIP_OFFSETS, LONG, 0);
        put(Tag.SAMPLES_PER_PIXEL, SHORT, layout.samples());
        put(Tag.ROWS_PER_STRIP, LONG, layout.height);
        put(Tag.STRIP_BYTE_COUNTS, LONG, layout.planeBytes());
        if (layout.type.isSigned()) {
            put(Tag.SAMPLE_FORMAT, SHORT, layout.type.isFloat() ? 3 : 2);
        }
        if (metadata.orientation != 1) {
            put(Tag.ORIENTATION, SHORT, metadata.orientation);
        }
        put(Tag.X_RESOLUTION, RATIONAL, fraction(1 / metadata.calibration.pixelWidth));
        put(Tag.Y_RESOLUTION, RATIONAL, fraction(1 / metadata.calibration.pixelHeight));
        put(Tag.RESOLUTION_UNIT, SHORT, 1);
        if (layout.type == PixelType.UINT8 && putColourMap(layout, metadata)) {
            put(Tag.PHOTOMETRIC, SHORT, TiffPage.PALETTE);
        }
    }

    private boolean putColourMap(Layout layout, Metadata metadata) {
        if (layout.channels > 1 || metadata.luts == null || metadata.luts.length == 0 || metadata.isWhiteZero()) {
            return false;
        }
        byte[] lut = ImageJBlocks.bytes(metadata.luts[0]);
        boolean grey = IntStream.range(0, lut.length).allMatch(i -> lut[i] == (byte) i);
        if (!grey) {
            put(Tag.COLOR_MAP, SHORT, IntStream.range(0, lut.length).mapToLong(i -> 257 * (lut[i] & 0xff)).toArray());
        }
        return !grey;
    }

    /** Adds what the first page of an ImageJ TIFF has. */
    void describeForImageJ(Layout layout, Metadata metadata) {
        describe(ImageJDescription.write(layout, metadata));
        List<byte[]> blocks = ImageJBlocks.encode(metadata, layout);
        if (blocks.size() > 1) {
            put(Tag.IMAGEJ_COUNTS, LONG, blocks.stream().mapToLong(block -> block.length).toArray());
            ByteBuffer joined = ByteBuffer.allocate(blocks.stream().mapToInt(block -> block.length).sum());
            blocks.forEach(joined::put);
            put(Tag.IMAGEJ_DATA, BYTE, joined.array());
        }
        putColourMap(layout, metadata);
    }

    /** Comes after any earlier description. OME's readers take the first, and ImageJ the last. */
    void describe(String text) {
        add(Tag.DESCRIPTION, ASCII, (text + '\0').getBytes(StandardCharsets.UTF_8));
    }

    void remove(int tag) {
        entries.removeIf(entry -> entry.tag == tag);
    }

    /** The best fraction of two 31-bit numbers, by continued fractions, so that 0.1 comes back as 0.1. */
    private static long[] fraction(double value) {
        long[] previous = {0, 1};
        long[] best = {1, 0};
        double rest = Math.abs(value);
        while (rest * Math.max(best[0], best[1]) + Math.max(previous[0], previous[1]) < Integer.MAX_VALUE) {
            long whole = (long) rest;
            long[] next = {whole * best[0] + previous[0], whole * best[1] + previous[1]};
            previous = best;
            best = next;
            rest = 1 / (rest - whole);
        }
        return best[0] == 0 || best[1] == 0 ? new long[] {1, 1} : best;
    }

    private static int bytesOf(short type) {
        return type == SHORT ? 2 : type == LONG ? 4 : type == RATIONAL || type == LONG8 ? 8 : 1;
    }

    void put(int tag, short type, long... numbers) {
        int size = type == RATIONAL ? 4 : bytesOf(type);
        ByteBuffer bytes = ByteBuffer.allocate(numbers.length * size);
        Arrays.stream(numbers).forEach(number -> putNumber(bytes, size, number));
        put(tag, type, bytes.array());
    }

    private static void putNumber(ByteBuffer bytes, int size, long number) {
        for (int b = size - 1; b >= 0; b--) {
            bytes.put((byte) (number >> Byte.SIZE * b));
        }
    }

    private void put(int tag, short type, byte[] bytes) {
        remove(tag);
        add(tag, type, bytes);
    }

    private void add(int tag, short type, byte[] bytes) {
        entries.add((int) entries.stream().filter(entry -> entry.tag <= tag).count(), new Entry(tag, type, bytes));
    }

    /** The length of {@link #directory}. A word is 4 bytes in TIFF and 8 in BigTIFF. */
    int length(int word) {
        return fixedLength(word) + entries.stream().mapToInt(entry -> entry.value.length)
                .map(length -> length <= word ? 0 : length + length % 2).sum();
    }

    private int fixedLength(int word) {
        return (word == 4 ? 2 : 8) + (4 + 2 * word) * entries.size() + word;
    }

    /** A directory for this position, followed by its long values. */
    ByteBuffer directory(int word, long position, long next) {
        ByteBuffer head = ByteBuffer.allocate(length(word));
        ByteBuffer tail = head.duplicate();
        tail.position(fixedLength(word));
        putNumber(head, word == 4 ? 2 : 8, entries.size());
        for (Entry entry : entries) {
            head.putShort((short) entry.tag).putShort(entry.type);
            putNumber(head, word, entry.value.length / bytesOf(entry.type));
            if (entry.value.length <= word) {
                head.put(Arrays.copyOf(entry.value, word));
            } else {
                putNumber(head, word, position + tail.position());
                tail.put(entry.value).put(new byte[entry.value.length % 2]);
            }
        }
        putNumber(head, word, next);
        head.rewind();
        return head;
    }

    static ByteBuffer header(int word, long firstDirectory) {
        ByteBuffer header = ByteBuffer.allocate(2 * word).putInt(word == 4 ? 0x4d4d002a : 0x4d4d002b);
        if (word == 8) {
            header.putShort((short) word).putShort((short) 0);
        }
        putNumber(header, word, firstDirectory);
        header.rewind();
        return header;
    }
}
