package gpf.io.tiff.dialects;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The file NDTiff.index beside a stack. In a downsampled level, it alone has the true axes of each page. */
final class NdTiffIndex {
    private static final String NAME = "NDTiff.index";
    private static final int LONGEST_TEXT = 1 << 16;
    /** The offset of the pixels, and then their size and type and the place of their metadata. */
    private static final int NUMBERS = 8;

    private NdTiffIndex() {
    }

    /** The axes as JSON, by where the pixels of a page start. Empty if there is no index, or it lacks this file. */
    static Map<Long, String> axesIn(Path stack) throws IOException {
        Map<Long, String> axes = new HashMap<>();
        try (DataInputStream index = new DataInputStream(new BufferedInputStream(
                Files.newInputStream(stack.resolveSibling(NAME))))) {
            // The file is allocated in advance, so zeros may follow the last entry.
            for (String json = text(index); !json.isEmpty(); json = text(index)) {
                String file = text(index);
                long offset = take(index, NUMBERS * Integer.BYTES).getInt() & 0xffffffffL;
                if (file.equals(stack.getFileName().toString())) {
                    axes.put(offset, json);
                }
            }
            return axes;
        } catch (NoSuchFileException | EOFException end) {
            return axes;
        }
    }

    private static String text(DataInputStream index) throws IOException {
        int length = take(index, Integer.BYTES).getInt();
        if (length < 0 || length > LONGEST_TEXT) {
            throw new IOException(NAME + ", which says where its planes belong, is damaged");
        }
        return new String(take(index, length).array(), StandardCharsets.UTF_8);
    }

    private static ByteBuffer take(DataInputStream index, int length) throws IOException {
        byte[] bytes = new byte[length];
        index.readFully(bytes);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
