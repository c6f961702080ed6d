package gpf.io.bioformats;

import gpf.image.RawPlanes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Bio-Formats reads a file that was cut short without a word. The commonest formats tell by their own structure. */
final class Truncation {
    private static final String CZI_START = "ZISRAWFILE";
    private static final int CZI_SEGMENT_HEADER = 32;
    /** Where the file's header has the positions of the directory, the metadata and the attachments. */
    private static final int[] CZI_POSITIONS = {84, 92, 104};
    private static final int LIF_BLOCK = 0x70;
    private static final int LIF_MARK = 0x2a;
    private static final int LIF_XML_START = 13;
    private static final int LIF_XML_READ = 16 << 20;
    private static final Pattern LIF_MEMORY = Pattern.compile("<Memory Size=\"(\\d{1,18})\" MemoryBlockID=\"(\\w+)");
    private static final int MRC_HEADER = 1024;
    private static final int[] MRC_TYPE_BYTES = {1, 2, 4, 4, 8, 2, 2};
    private static final short DELTAVISION_MARK = (short) 0xc0a0;
    private static final int ND2_CHUNK = 0x0abeceda;
    private static final String ND2_END = "ND2 CHUNK MAP SIGNATURE 0000001!";
    private static final int ND2_TAIL = 1 << 16;

    private final FileChannel file;
    private final long size;

    private Truncation(FileChannel file) throws IOException {
        this.file = file;
        size = file.size();
    }

    /** Any other format passes. */
    static void requireWhole(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return;
        }
        try (FileChannel file = FileChannel.open(path)) {
            if (new Truncation(file).isCut()) {
                throw new IOException(path.getFileName() + " is truncated: it ends before all that it announces. Copy "
                        + "it again");
            }
        }
    }

    private boolean isCut() throws IOException {
        ByteBuffer start = read(0, MRC_HEADER);
        return text(start).startsWith(CZI_START) ? cutsCzi(start) : start.getInt(0) == ND2_CHUNK ? cutsNd2()
                : isLifBlock(start) ? cutsLif() : cutsMrc(start) || cutsMrc(start.order(ByteOrder.BIG_ENDIAN));
    }

    /** With zeros beyond the end. */
    private ByteBuffer read(long position, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.limit((int) Math.max(0, Math.min(length, size - position)));
        RawPlanes.readFully(file, bytes, position);
        bytes.clear();
        return bytes;
    }

    private static String text(ByteBuffer bytes) {
        return new String(bytes.array(), StandardCharsets.ISO_8859_1);
    }

    /** A chain of segments: a name in 16 bytes, then the length allocated and the length used. */
    private boolean cutsCzi(ByteBuffer header) throws IOException {
        for (int field : CZI_POSITIONS) {
            long at = header.getLong(field);
            // A copy may have its full size from the start, with zeros for what has not arrived.
            if (at > 0 && (at > size - CZI_SEGMENT_HEADER || read(at, 1).get() == 0)) {
                return true;
            }
        }
        for (long at = 0; at >= 0 && at < size;) {
            ByteBuffer segment = read(at, CZI_SEGMENT_HEADER);
            if (!text(segment).matches("(?s)(ZISRAW|DELETED).*") || segment.getLong(16) < 0) {
                return false;
            } else if (segment.getLong(segment.getLong(24) > 0 ? 24 : 16) > size - at - CZI_SEGMENT_HEADER) {
                return true;
            }
            at += CZI_SEGMENT_HEADER + segment.getLong(16);
        }
        return false;
    }

    private static boolean isLifBlock(ByteBuffer block) {
        return block.getInt(0) == LIF_BLOCK && block.getInt(4) > 0 && block.get(8) == LIF_MARK;
    }

    /** A chain of blocks. After the first, each header has the length of the pixels behind it, in 8 bytes or in 4. */
    private boolean cutsLif() throws IOException {
        long at = 8L + read(0, 8).getInt(4);
        double lacking = at > size ? 0 : announcedInLif((int) Math.min(at, LIF_XML_READ));
        while (at >= 0 && at < size) {
            ByteBuffer block = read(at, 24);
            boolean wide = block.get(17) == LIF_MARK && block.getInt(4) == 14 + 2L * block.getInt(18);
            long pixels = wide ? block.getLong(9) : block.getInt(9) & 0xffffffffL;
            if (!isLifBlock(block) || pixels < 0) {
                return lacking > size - at || lacking > 0 && block.getInt(0) == 0;
            }
            at += 8L + block.getInt(4) + pixels;
            lacking -= pixels;
        }
        return at > size || lacking > 0;
    }

    /** The first block is XML, which has the sizes of the others. So even a file that ends between two shows it. */
    private double announcedInLif(int length) throws IOException {
        Matcher memory = LIF_MEMORY.matcher(new String(read(LIF_XML_START, length).array(), StandardCharsets.UTF_16LE));
        Map<String, Long> sizes = new HashMap<>();
        while (memory.find()) {
            sizes.put(memory.group(2), Long.parseLong(memory.group(1)));
        }
        return sizes.values().stream().mapToDouble(Long::doubleValue).sum();
    }

    /** DeltaVision's files are of this kind: a header with the sizes and the type, an extension, and the planes. */
    private boolean cutsMrc(ByteBuffer header) {
        boolean deltaVision = header.getShort(96) == DELTAVISION_MARK;
        int type = header.getInt(12);
        if (!deltaVision && !text(header).startsWith("MAP ", 208) || type < 0 || type >= MRC_TYPE_BYTES.length
                || IntStream.of(0, 4, 8).map(header::getInt).anyMatch(count -> count < 1 || count > 0xffff)) {
            return false;
        }
        return size < MRC_HEADER + (double) header.getInt(92)
                + (double) header.getInt(0) * header.getInt(4) * header.getInt(8) * MRC_TYPE_BYTES[type];
    }

    /** The map of all chunks is written last. */
    private boolean cutsNd2() throws IOException {
        return !text(read(Math.max(0, size - ND2_TAIL), ND2_TAIL)).contains(ND2_END);
    }
}
