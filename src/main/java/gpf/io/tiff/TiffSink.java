package gpf.io.tiff;

import gpf.volume.Layout;
import gpf.volume.Metadata;
import gpf.volume.RawPlanes;
import gpf.volume.Sink;
import ij.measure.Calibration;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Writes an uncompressed ImageJ TIFF whose planes may come in parts and in any order, which ImageJ's own encoder does
 * not allow. Above 4 GiB it has one directory for all planes, as ImageJ's files do.
 */
public final class TiffSink implements Sink {
    private static final int HEADER_BYTES = 8;
    private static final short BYTE = 1;
    private static final short ASCII = 2;
    private static final short SHORT = 3;
    private static final short LONG = 4;
    private static final short RATIONAL = 5;
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8};

    private final Layout layout;
    private final long planeBytes;
    private final long firstPlane;
    private final RawPlanes planes;
    private final Map<Integer, Short> types = new TreeMap<>();
    private final Map<Integer, byte[]> values = new HashMap<>();

    public TiffSink(FileChannel file, Layout layout, Metadata metadata) throws IOException {
        this.layout = layout;
        planeBytes = (long) layout.width * layout.height * layout.samples() * layout.type.bytes();
        planes = new RawPlanes(file, ByteOrder.BIG_ENDIAN, layout.type, layout.width, layout.samples());
        if (planeBytes > 0xffffffffL) {
            throw new IOException("a plane of the result would exceed 4 GiB, which an ImageJ TIFF cannot hold");
        }
        describePlane(metadata);
        Set<Integer> everyPlane = new HashSet<>(types.keySet());
        int laterBytes = directory(0, 0, 0).limit();
        describeFile(metadata);
        firstPlane = HEADER_BYTES + directory(0, 0, 0).limit();
        long end = firstPlane + planeBytes * layout.storedPlanes();
        long later = end + end % 2;
        int count = later + (long) laterBytes * layout.storedPlanes() > 0xffffffffL ? 1 : layout.storedPlanes();
        RawPlanes.writeFully(file, ByteBuffer.wrap(new byte[] {'M', 'M', 0, 42, 0, 0, 0, HEADER_BYTES}), 0);
        RawPlanes.writeFully(file, directory(HEADER_BYTES, firstPlane, count > 1 ? later : 0), HEADER_BYTES);
        RawPlanes.writeFully(file, ByteBuffer.allocate(1), end - 1);
        types.keySet().retainAll(everyPlane);
        for (int i = 1; i < count; i++) {
            long at = later + (i - 1L) * laterBytes;
            RawPlanes.writeFully(file, directory(at, firstPlane + i * planeBytes, i + 1 < count ? at + laterBytes : 0),
                    at);
        }
    }

    public static boolean hasTiffName(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).matches("(?s).*\\.tiff?");
    }

    private void describePlane(Metadata metadata) {
        put(Tag.WIDTH, LONG, layout.width);
        put(Tag.HEIGHT, LONG, layout.height);
        put(Tag.BITS_PER_SAMPLE, SHORT, LongStream.range(0, layout.samples()).map(i -> 8L * layout.type.bytes())
                .toArray());
        put(Tag.COMPRESSION, SHORT, 1);
        put(Tag.PHOTOMETRIC, SHORT, layout.rgb ? 2 : 1);
        put(Tag.STRIP_OFFSETS, LONG, 0);
        put(Tag.SAMPLES_PER_PIXEL, SHORT, layout.samples());
        put(Tag.ROWS_PER_STRIP, LONG, layout.height);
        put(Tag.STRIP_BYTE_COUNTS, LONG, planeBytes);
        if (layout.type.isSigned()) {
            put(Tag.SAMPLE_FORMAT, SHORT, layout.type.isFloat() ? 3 : 2);
        }
        Calibration calibration = metadata.calibration;
        put(Tag.X_RESOLUTION, RATIONAL, fraction(1 / calibration.pixelWidth));
        put(Tag.Y_RESOLUTION, RATIONAL, fraction(1 / calibration.pixelHeight));
        put(Tag.RESOLUTION_UNIT, SHORT, 1);
    }

    private void describeFile(Metadata metadata) {
        put(Tag.DESCRIPTION, ASCII, (ImageJDescription.write(layout, metadata) + '\0')
                .getBytes(StandardCharsets.US_ASCII));
        List<byte[]> blocks = ImageJBlocks.encode(metadata, layout);
        if (blocks.size() > 1) {
            put(Tag.IMAGEJ_COUNTS, LONG, blocks.stream().mapToLong(block -> block.length).toArray());
            ByteBuffer joined = ByteBuffer.allocate(blocks.stream().mapToInt(block -> block.length).sum());
            blocks.forEach(joined::put);
            put(Tag.IMAGEJ_DATA, BYTE, joined.array());
        }
        if (layout.channels == 1 && metadata.luts != null && metadata.luts.length > 0) {
            byte[] lut = ImageJBlocks.bytes(metadata.luts[0]);
            if (IntStream.range(0, lut.length).anyMatch(i -> lut[i] != (byte) i)) {
                put(Tag.COLOR_MAP, SHORT, IntStream.range(0, lut.length).mapToLong(i -> 257 * (lut[i] & 0xff))
                        .toArray());
            }
        }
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

    private void put(int tag, short type, long... numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(numbers.length * (type == SHORT ? 2 : 4));
        for (long number : numbers) {
            if (type == SHORT) {
                bytes.putShort((short) number);
            } else {
                bytes.putInt((int) number);
            }
        }
        put(tag, type, bytes.array());
    }

    private void put(int tag, short type, byte[] bytes) {
        types.put(tag, type);
        values.put(tag, bytes);
    }

    /** A directory for this position, followed by its long values. */
    private ByteBuffer directory(long position, long plane, long next) {
        put(Tag.STRIP_OFFSETS, LONG, plane);
        int fixed = 2 + 12 * types.size() + 4;
        ByteBuffer entries = ByteBuffer.allocate(fixed + types.keySet().stream()
                .mapToInt(tag -> values.get(tag).length + 1).sum());
        ByteBuffer tail = entries.duplicate();
        tail.position(fixed);
        entries.putShort((short) types.size());
        types.forEach((tag, type) -> {
            byte[] value = values.get(tag);
            entries.putShort(tag.shortValue()).putShort(type).putInt(value.length / TYPE_BYTES[type]);
            if (value.length <= 4) {
                entries.put(Arrays.copyOf(value, 4));
            } else {
                entries.putInt((int) (position + tail.position()));
                tail.put(value).put(new byte[value.length % 2]);
            }
        });
        entries.putInt((int) next);
        tail.flip();
        return tail;
    }

    @Override
    public void write(int channel, int slice, int frame, Rectangle area, Object pixels, int from) {
        long offset = firstPlane + planeBytes * layout.planeIndex(channel, slice, frame);
        planes.write(offset, channel % layout.samples(), area, pixels, from);
    }
}
