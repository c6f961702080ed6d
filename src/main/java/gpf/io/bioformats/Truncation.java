package gpf.io.bioformats;

import gpf.volume.RawPlanes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** Bio-Formats reads a file that was cut short without a word. The commonest formats tell by their own structure. */
final class Truncation {
    private static final String CZI_START = "ZISRAWFILE";
    private static final int CZI_SEGMENT_HEADER = 32;
    /** Where the file's header has the positions of the directory, the metadata and the attachments. */
    private static final int[] CZI_POSITIONS = {84, 92, 104};
    private static final int LIF_BLOCK = 0x70;
    private static final int LIF_MARK = 0x2a;
    private static final int ND2_CHUNK = 0x0abeceda;
    private static final String ND2_END = "ND2 CHUNK MAP SIGNATURE 0000001!";
    private static final int ND2_TAIL = 1 << 16;

    private final FileChannel file;
    private final long size;

    private Truncation(FileChannel file) throws IOException {
        this.file = file;
        size = file.size();
    }

    /** False for any other format. */
    static boolean isEvident(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            Truncation check = new Truncation(file);
            ByteBuffer start = check.read(0, 16);
            return text(start).startsWith(CZI_START) ? check.cutsCzi() : start.getInt(0) == ND2_CHUNK ? check.cutsNd2()
                    : isLifBlock(start) && check.cutsLif();
        }
    }

    /** With zeros beyond the end. */
    private ByteBuffer read(long position, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.limit((int) Math.min(length, size - position));
        RawPlanes.readFully(file, bytes, position);
        bytes.clear();
        return bytes;
    }

    private static String text(ByteBuffer bytes) {
        return new String(bytes.array(), StandardCharsets.ISO_8859_1);
    }

    /** A chain of segments: a name in 16 bytes, then the length allocated and the length used. */
    private boolean cutsCzi() throws IOException {
        ByteBuffer header = read(0, 128);
        if (Arrays.stream(CZI_POSITIONS).anyMatch(at -> header.getLong(at) > size - CZI_SEGMENT_HEADER)) {
            return true;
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
        while (at >= 0 && at < size) {
            ByteBuffer block = read(at, 24);
            boolean wide = block.get(17) == LIF_MARK && block.getInt(4) == 14 + 2L * block.getInt(18);
            long pixels = wide ? block.getLong(9) : block.getInt(9) & 0xffffffffL;
            if (!isLifBlock(block) || pixels < 0) {
                return false;
            }
            at += 8L + block.getInt(4) + pixels;
        }
        return at > size;
    }

    /** The map of all chunks is written last. */
    private boolean cutsNd2() throws IOException {
        return !text(read(Math.max(0, size - ND2_TAIL), ND2_TAIL)).contains(ND2_END);
    }
}
