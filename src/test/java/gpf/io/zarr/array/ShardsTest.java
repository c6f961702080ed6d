package gpf.io.zarr.array;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gpf.Cases;
import gpf.Fuzzing;
import gpf.image.Channel;
import gpf.io.Input;
import gpf.io.store.Location;
import gpf.io.zarr.ngff.Stores;
import java.awt.Rectangle;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random chains of transposes, shards, gzip and checksums, written naively as Zarr v3 defines them. */
class ShardsTest {
    private static final int RANK = 3;
    private static final int FILL = 7;

    /** An array as a function of its indices. */
    private record Block(int[] shape, ToIntFunction<int[]> value) {
        Block part(int[] cell, int[] size) {
            return new Block(size, at -> value.applyAsInt(each(d -> cell[d] * size[d] + at[d])));
        }

        Block turned(int[] order) {
            return new Block(each(d -> shape[order[d]]), at -> {
                int[] before = new int[RANK];
                IntStream.range(0, RANK).forEach(d -> before[order[d]] = at[d]);
                return value.applyAsInt(before);
            });
        }

        boolean isEmpty() {
            return indices(shape).stream().allMatch(at -> value.applyAsInt(at) == FILL);
        }
    }

    private record Codecs(String json, Function<Block, byte[]> encoder) {
    }

    private static int[] each(IntUnaryOperator ofAxis) {
        return IntStream.range(0, RANK).map(ofAxis).toArray();
    }

    /** In C order. */
    private static List<int[]> indices(int[] shape) {
        return IntStream.range(0, shape[0] * shape[1] * shape[2])
                .mapToObj(i -> new int[] {i / shape[2] / shape[1], i / shape[2] % shape[1], i % shape[2]}).toList();
    }

    private static String codec(String name, String settings) {
        return "{'name': '" + name + "', 'configuration': {" + settings + "}}";
    }

    private static Codecs chain(Random random, int[] shape, int layers) {
        if (random.nextBoolean()) {
            List<Integer> axes = new ArrayList<>(List.of(0, 1, 2));
            Collections.shuffle(axes, random);
            Codecs rest = chain(random, each(d -> shape[axes.get(d)]), layers);
            return new Codecs(codec("transpose", "'order': " + axes) + "," + rest.json,
                    block -> rest.encoder.apply(block.turned(each(axes::get))));
        }
        Codecs bytes = layers > 0 ? shard(random, shape, layers) : plain(random.nextBoolean());
        return switch (random.nextInt(4)) {
            case 0 -> new Codecs(bytes.json + "," + codec("gzip", ""), bytes.encoder.andThen(ShardsTest::gzip));
            case 1 -> new Codecs(bytes.json + "," + codec("crc32c", ""), bytes.encoder.andThen(ShardsTest::checked));
            default -> bytes;
        };
    }

    private static Codecs plain(boolean big) {
        return new Codecs(codec("bytes", "'endian': " + (big ? "'big'" : "'little'")), block -> {
            List<int[]> all = indices(block.shape);
            ByteBuffer bytes = ByteBuffer.allocate(2 * all.size())
                    .order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            all.forEach(at -> bytes.putShort((short) block.value.applyAsInt(at)));
            return bytes.array();
        });
    }

    private static Codecs shard(Random random, int[] shape, int layers) {
        int[] inner = each(d -> shape[d] / random.ints(1, 4).filter(n -> shape[d] % n == 0).findFirst().orElseThrow());
        boolean indexFirst = random.nextBoolean();
        Codecs rest = chain(random, inner, layers - 1);
        return new Codecs(codec("sharding_indexed", "'chunk_shape': " + Arrays.toString(inner) + ", 'codecs': ["
                + rest.json + "], 'index_codecs': [" + plain(false).json + "," + codec("crc32c", "")
                + "], 'index_location': " + (indexFirst ? "'start'" : "'end'")), block -> {
                    List<int[]> cells = indices(each(d -> shape[d] / inner[d]));
                    ByteBuffer index = ByteBuffer.allocate(16 * cells.size()).order(ByteOrder.LITTLE_ENDIAN);
                    ByteArrayOutputStream pieces = new ByteArrayOutputStream();
                    for (int[] cell : cells) {
                        Block part = block.part(cell, inner);
                        byte[] piece = part.isEmpty() ? new byte[0] : rest.encoder.apply(part);
                        index.putLong(part.isEmpty() ? -1 : pieces.size() + (indexFirst ? index.capacity() + 4 : 0))
                                .putLong(part.isEmpty() ? -1 : piece.length);
                        pieces.writeBytes(piece);
                    }
                    return indexFirst ? joined(checked(index.array()), pieces.toByteArray())
                            : joined(pieces.toByteArray(), checked(index.array()));
                });
    }

    private static byte[] joined(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
    }

    private static byte[] checked(byte[] bytes) {
        CRC32C sum = new CRC32C();
        sum.update(bytes);
        return joined(bytes, ByteBuffer.allocate(4).putInt(Integer.reverseBytes((int) sum.getValue())).array());
    }

    private static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream stream = new GZIPOutputStream(packed)) {
            stream.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    @Fuzzing
    @Test
    void everyChainGivesTheSamePixels(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < Cases.count(150); i++) {
            int[] file = each(d -> 2 * (1 + random.nextInt(6)));
            int[] shape = each(d -> 1 + random.nextInt(2 * file[d]));
            Block array = new Block(shape, at -> at[0] > 0 && at[2] < 4 ? FILL : 900 * at[0] + 30 * at[1] + at[2]);
            Codecs codecs = chain(random, file, i % 4);
            Path store = Files.createDirectory(folder.resolve(i + ".zarr"));
            Files.writeString(store.resolve("zarr.json"), """
                    {'zarr_format': 3, 'node_type': 'array', 'shape': %s, 'data_type': 'uint16', 'fill_value': %d,
                     'chunk_grid': %s, 'chunk_key_encoding': %s, 'codecs': [%s]}""".formatted(Arrays.toString(shape),
                    FILL, codec("regular", "'chunk_shape': " + Arrays.toString(file)),
                    codec("default", "'separator': '.'"), codecs.json).replace('\'', '"'));
            for (int[] cell : indices(each(d -> (shape[d] + file[d] - 1) / file[d]))) {
                Files.write(store.resolve("c." + cell[0] + "." + cell[1] + "." + cell[2]),
                        codecs.encoder.apply(array.part(cell, file)));
            }
            try (Input input = Stores.open(Location.of(store))) {
                Channel pixels = Channel.raw(input.series(0), 0);
                for (int z = 0; z < shape[0]; z++) {
                    short[] plane = (short[]) pixels.read(z, 0, new Rectangle(shape[2], shape[1]));
                    for (int at = 0; at < plane.length; at++) {
                        assertEquals(array.value.applyAsInt(new int[] {z, at / shape[2], at % shape[2]}), plane[at],
                                codecs.json);
                    }
                }
            }
        }
    }
}
