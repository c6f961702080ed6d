package gpf.io.tiff.container;

import gpf.image.RawPlanes;
import gpf.io.UnsupportedFormatException;
import gpf.support.Heap;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The tags of one page of a TIFF or BigTIFF. The libraries take a broken chain of pages for the end of the file, and so
 * shorten a truncated stack silently; here it is an error.
 */
public final class TiffDirectory {
    /** By field type; 0 where there is none. */
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};
    private static final int DOUBLE = 12;
    private static final int MAX_ENTRIES = 4096;
    private static final int MAX_DESCRIPTIONS = 4;
    private static final Pattern OME_XML = Pattern.compile("(?s)[^\\w<]{0,9}<.*?</(\\w+:)?OME>");
    public static final int MAX_VALUE_BYTES = 64 << 20;

    final ByteOrder order;
    final long position;
    private final FileChannel file;
    private final int wordBytes;
    private final ByteBuffer entries;
    private final Map<Integer, Integer> entryStarts = new HashMap<>();

    private TiffDirectory(FileChannel file, ByteOrder order, int wordBytes, long position) throws IOException {
        this.file = file;
        this.order = order;
        this.wordBytes = wordBytes;
        this.position = position;
        int countBytes = wordBytes == 4 ? 2 : 8;
        long count = unsigned(read(file, order, position, countBytes), 0, countBytes);
        if (count < 1 || count > MAX_ENTRIES) {
            throw new IOException("the file is damaged: a page claims " + count + " tags");
        }
        int entryBytes = 4 + 2 * wordBytes;
        entries = read(file, order, position + countBytes, count * entryBytes + wordBytes);
        for (int i = 0; i < count; i++) {
            entryStarts.putIfAbsent(entries.getShort(i * entryBytes) & 0xffff, i * entryBytes);
        }
    }

    static TiffDirectory first(FileChannel file) throws IOException {
        ByteBuffer header = read(file, ByteOrder.BIG_ENDIAN, 0, 4);
        ByteOrder order = header.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        int wordBytes = header.order(order).getShort(2) == 43 ? 8 : 4;
        long position = unsigned(read(file, order, wordBytes, wordBytes), 0, wordBytes);
        if (position == 0) {
            throw new IOException("the TIFF file has no pages");
        }
        return new TiffDirectory(file, order, wordBytes, position);
    }

    /** Null after the last page. The positions that were seen tell a chain that loops. */
    TiffDirectory next(Set<Long> seen) throws IOException {
        long position = unsigned(entries, entries.limit() - wordBytes, wordBytes);
        if (position != 0 && !seen.add(position)) {
            throw new IOException("the file is damaged: its pages form a loop");
        }
        return position == 0 ? null : new TiffDirectory(file, order, wordBytes, position);
    }

    /** Another directory of this file, read through a channel that is open now. */
    TiffDirectory at(FileChannel channel, long where) throws IOException {
        return new TiffDirectory(channel, order, wordBytes, where);
    }

    static void requireInFile(FileChannel file, long position, double bytes) throws IOException {
        if (position < 0 || bytes < 0 || position + bytes > file.size()) {
            double needed = Math.abs((double) position) + Math.abs(bytes);
            throw new EOFException(String.format(Locale.ROOT, "the file is truncated or claims an impossible size: it "
                    + "has %d bytes, and its header needs %.0f", file.size(), needed));
        }
    }

    private static ByteBuffer read(FileChannel file, ByteOrder order, long position, double bytes) throws IOException {
        requireInFile(file, position, bytes);
        if (bytes > MAX_VALUE_BYTES) {
            throw new IOException("a tag holds more than " + Heap.megabytes(MAX_VALUE_BYTES));
        }
        ByteBuffer buffer = ByteBuffer.allocate((int) bytes).order(order);
        RawPlanes.readFully(file, buffer, position);
        buffer.flip();
        return buffer;
    }

    private static long unsigned(ByteBuffer buffer, int at, int bytes) {
        return bytes == 1 ? buffer.get(at) & 0xff : bytes == 2 ? buffer.getShort(at) & 0xffff
                : bytes == 4 ? buffer.getInt(at) & 0xffffffffL : buffer.getLong(at);
    }

    public boolean has(int tag) {
        return entryStarts.containsKey(tag);
    }

    /** How many values a tag claims; 0 if it is not there. */
    public long count(int tag) {
        return has(tag) ? unsigned(entries, entryStarts.get(tag) + 4, wordBytes) : 0;
    }

    /** For private tags whose data is longer than they claim. */
    public long offset(int tag) {
        return unsigned(entries, entryStarts.get(tag) + 4 + wordBytes, wordBytes);
    }

    public ByteBuffer bytesAt(long where, double length) throws IOException {
        return read(file, order, where, length);
    }

    /** The start of what a private tag points to. Null if the tag is not there, or the file ends before that. */
    public ByteBuffer structure(int tag, int length) throws IOException {
        return has(tag) && offset(tag) > 0 && offset(tag) <= file.size() - length ? bytesAt(offset(tag), length) : null;
    }

    private int valueBytes(int entry) throws IOException {
        int type = entries.getShort(entry + 2);
        if (type < 0 || type >= TYPE_BYTES.length || TYPE_BYTES[type] == 0) {
            throw new IOException("the file is damaged: tag " + unsigned(entries, entry, 2) + " has an unknown type");
        }
        return TYPE_BYTES[type];
    }

    /** Empty for a tag that is not there. */
    public ByteBuffer bytes(int tag) throws IOException {
        return has(tag) ? value(entryStarts.get(tag)) : ByteBuffer.allocate(0);
    }

    private ByteBuffer value(int entry) throws IOException {
        int at = entry + 4;
        double length = (double) unsigned(entries, at, wordBytes) * valueBytes(entry);
        at += wordBytes;
        if (length >= 0 && length <= wordBytes) {
            return ByteBuffer.wrap(Arrays.copyOfRange(entries.array(), at, at + (int) length)).order(order);
        }
        return read(file, order, unsigned(entries, at, wordBytes), length);
    }

    public long[] numbers(int tag) throws IOException {
        ByteBuffer bytes = bytes(tag);
        int size = has(tag) ? valueBytes(entryStarts.get(tag)) : 1;
        return IntStream.range(0, bytes.limit() / size).mapToLong(i -> unsigned(bytes, i * size, size)).toArray();
    }

    /** The value of a tag that may repeat it for every sample. */
    public long number(int tag, long fallback) throws IOException {
        long[] numbers = numbers(tag);
        if (Arrays.stream(numbers).anyMatch(number -> number != numbers[0])) {
            throw new UnsupportedFormatException("a TIFF whose samples differ in tag " + tag);
        }
        return numbers.length == 0 ? fallback : numbers[0];
    }

    /** NaN if there is none. */
    public double fraction(int tag) throws IOException {
        ByteBuffer bytes = bytes(tag);
        return bytes.limit() < 8 ? Double.NaN : entries.getShort(entryStarts.get(tag) + 2) == DOUBLE
                ? bytes.getDouble(0) : (double) unsigned(bytes, 0, 4) / unsigned(bytes, 4, 4);
    }

    /** Of a tag that is not needed for the pixels, so empty if it is damaged. */
    public String text(int tag, Charset encoding) {
        try {
            return text(bytes(tag), encoding);
        } catch (IOException stray) {
            return "";
        }
    }

    /** Writers that add their own description may keep the user's too. */
    List<byte[]> descriptions() throws IOException {
        List<byte[]> all = new ArrayList<>();
        for (int entry = 0; entry + wordBytes < entries.limit() && all.size() < MAX_DESCRIPTIONS;
                entry += 4 + 2 * wordBytes) {
            if (unsigned(entries, entry, 2) == Tag.DESCRIPTION) {
                ByteBuffer bytes = value(entry);
                // Writers copy users' names into OME-XML with the NULs that pad them.
                Matcher xml = OME_XML.matcher(new String(bytes.array(), StandardCharsets.ISO_8859_1));
                all.add(trimmed(bytes.array(), xml.lookingAt() ? xml.end() : 0));
            }
        }
        return all;
    }

    public List<String> descriptions(Charset encoding) throws IOException {
        return descriptions().stream().map(bytes -> new String(bytes, encoding)).collect(Collectors.toList());
    }

    /** A TIFF does not say how its texts are encoded, so each dialect names its own way. */
    public static String text(ByteBuffer bytes, Charset encoding) {
        return new String(trimmed(bytes.array(), 0), encoding);
    }

    /** A text ends at its first NUL. What follows is left over from a longer one. */
    private static byte[] trimmed(byte[] bytes, int leastLength) {
        int end = IntStream.range(leastLength, bytes.length).filter(i -> bytes[i] == 0).findFirst()
                .orElse(bytes.length);
        return new String(bytes, 0, end, StandardCharsets.ISO_8859_1).trim().getBytes(StandardCharsets.ISO_8859_1);
    }
}
