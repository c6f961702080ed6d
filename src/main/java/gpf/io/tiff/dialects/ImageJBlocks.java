package gpf.io.tiff.dialects;

import gpf.image.Layout;
import gpf.image.Metadata;
import ij.process.LUT;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** ImageJ's private TIFF tags: a list of typed blocks with the info, labels, ranges, LUTs, overlay and properties. */
public final class ImageJBlocks {
    private static final int MAGIC = code("IJIJ");
    private static final int INFO = code("info");
    private static final int LABELS = code("labl");
    private static final int RANGES = code("rang");
    private static final int LUTS = code("luts");
    private static final int OVERLAY = code("over");
    private static final int PROPERTIES = code("prop");

    private ImageJBlocks() {
    }

    private static int code(String name) {
        return ByteBuffer.wrap(name.getBytes(StandardCharsets.US_ASCII)).getInt();
    }

    /** The header and then all blocks, big-endian. */
    public static List<byte[]> encode(Metadata metadata, Layout layout) {
        Map<Integer, List<byte[]>> blocks = new LinkedHashMap<>();
        blocks.put(INFO, texts(metadata.info == null ? null : new String[] {metadata.info}));
        if (metadata.labels != null && Arrays.stream(metadata.labels).anyMatch(Objects::nonNull)) {
            blocks.put(LABELS, texts(Arrays.copyOf(metadata.labels, layout.storedPlanes())));
        }
        int channels = layout.storedChannels();
        if (channels > 1 && metadata.displayRanges != null && metadata.displayRanges.length == 2 * channels) {
            ByteBuffer ranges = ByteBuffer.allocate(16 * channels);
            ranges.asDoubleBuffer().put(metadata.displayRanges);
            blocks.put(RANGES, Collections.singletonList(ranges.array()));
        }
        if (channels > 1 && metadata.luts != null && metadata.luts.length == channels) {
            blocks.put(LUTS, Arrays.stream(metadata.luts).map(ImageJBlocks::bytes).collect(Collectors.toList()));
        }
        blocks.put(OVERLAY, metadata.overlay == null ? Collections.emptyList() : Arrays.asList(metadata.overlay));
        blocks.put(PROPERTIES, texts(metadata.properties));
        blocks.values().removeIf(List::isEmpty);
        ByteBuffer header = ByteBuffer.allocate(4 + 8 * blocks.size()).putInt(MAGIC);
        List<byte[]> all = new ArrayList<>();
        all.add(header.array());
        blocks.forEach((type, list) -> {
            header.putInt(type).putInt(list.size());
            all.addAll(list);
        });
        return all;
    }

    private static List<byte[]> texts(String[] texts) {
        return texts == null ? Collections.emptyList() : Arrays.stream(texts)
                .map(text -> (text == null ? "" : text).getBytes(StandardCharsets.UTF_16BE))
                .collect(Collectors.toList());
    }

    /** 256 reds, then the greens and the blues. */
    public static byte[] bytes(LUT lut) {
        byte[] bytes = new byte[768];
        for (int i = 0; i < Math.min(256, lut.getMapSize()); i++) {
            bytes[i] = (byte) lut.getRed(i);
            bytes[256 + i] = (byte) lut.getGreen(i);
            bytes[512 + i] = (byte) lut.getBlue(i);
        }
        return bytes;
    }

    public static LUT lut(byte[] bytes) {
        return new LUT(Arrays.copyOfRange(bytes, 0, 256), Arrays.copyOfRange(bytes, 256, 512),
                Arrays.copyOfRange(bytes, 512, 768));
    }

    /** Blocks that do not add up are an IOException. */
    public static void decode(long[] lengths, ByteBuffer data, Metadata metadata) throws IOException {
        if (lengths.length == 0 || lengths[0] < 4 || Arrays.stream(lengths).anyMatch(n -> n < 0 || n > data.limit())
                || Arrays.stream(lengths).sum() > data.limit() || data.getInt(0) != MAGIC) {
            throw new IOException("the ImageJ metadata is damaged");
        }
        data.position((int) lengths[0]);
        int next = 1;
        for (int at = 4; at + 8 <= lengths[0]; at += 8) {
            int count = data.getInt(at + 4);
            if (count < 0 || count > lengths.length - next) {
                throw new IOException("the ImageJ metadata is damaged");
            }
            byte[][] blocks = new byte[count][];
            for (int i = 0; i < count; i++) {
                blocks[i] = new byte[(int) lengths[next++]];
                data.get(blocks[i]);
            }
            if (count > 0) {
                take(data.getInt(at), blocks, data.order(), metadata);
            }
        }
    }

    private static void take(int type, byte[][] blocks, ByteOrder order, Metadata metadata) {
        Supplier<String[]> texts = () -> Arrays.stream(blocks).map(block -> block.length == 0 ? null
                : ByteBuffer.wrap(block).order(order).asCharBuffer().toString()).toArray(String[]::new);
        if (type == INFO) {
            metadata.info = texts.get()[0];
        } else if (type == LABELS) {
            metadata.labels = texts.get();
        } else if (type == PROPERTIES) {
            metadata.properties = texts.get();
        } else if (type == OVERLAY) {
            metadata.overlay = blocks;
        } else if (type == RANGES && blocks[0].length >= 16) {
            metadata.displayRanges = new double[blocks[0].length / 16 * 2];
            ByteBuffer.wrap(blocks[0]).order(order).asDoubleBuffer().get(metadata.displayRanges);
        } else if (type == LUTS && Arrays.stream(blocks).allMatch(block -> block.length == 768)) {
            metadata.luts = Arrays.stream(blocks).map(ImageJBlocks::lut).toArray(LUT[]::new);
        }
    }
}
