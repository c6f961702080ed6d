package gpf.io.picture;

import gpf.image.RawPlanes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The orientation that a camera noted in a JPEG or PNG. */
final class Exif {
    private static final int SEARCHED_BYTES = 1 << 18;
    private static final Pattern START = Pattern.compile("(?:Exif\0\0|eXIf)(II\\*\0|MM\0\\*)");
    private static final int ORIENTATION = 274;
    private static final int ENTRY_BYTES = 12;

    private Exif() {
    }

    /** 1, which is upright, if there is none or it is damaged. */
    static int orientation(Path file) throws IOException {
        ByteBuffer head = ByteBuffer.allocate((int) Math.min(SEARCHED_BYTES, Files.size(file)));
        try (FileChannel channel = FileChannel.open(file)) {
            RawPlanes.readFully(channel, head, 0);
        }
        Matcher start = START.matcher(new String(head.array(), StandardCharsets.ISO_8859_1));
        if (!start.find()) {
            return 1;
        }
        head.order(start.group(1).startsWith("I") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        try {
            int directory = start.start(1) + head.getInt(start.end());
            return IntStream.range(0, head.getShort(directory)).map(i -> directory + 2 + ENTRY_BYTES * i)
                    .filter(entry -> head.getShort(entry) == ORIENTATION).map(entry -> head.getShort(entry + 8))
                    .filter(value -> value >= 1 && value <= 8).findFirst().orElse(1);
        } catch (IndexOutOfBoundsException damaged) {
            return 1;
        }
    }
}
