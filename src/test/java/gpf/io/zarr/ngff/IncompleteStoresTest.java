package gpf.io.zarr.ngff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Cases;
import gpf.Fuzzing;
import gpf.app.cli.Cli;
import gpf.image.Cells;
import gpf.io.Trees;
import gpf.io.store.remote.WebServer;
import gpf.io.store.remote.WebServer.Habit;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.Cursor;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stores that lack chunks or labels, on disk and on a web server. */
class IncompleteStoresTest {
    @TempDir
    private Path folder;
    private WebServer server;
    private int runs;

    @BeforeEach
    void start() throws IOException {
        server = WebServer.of(folder);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    /** Returns the logs of a run from the disk and of one from the server. */
    private List<String> run(int code, String ending, String... options) {
        return Stream.of(folder.resolve("a.zarr"), server.url("a.zarr")).map(input -> Cli.run(Stream.concat(
                Stream.of(input, folder.resolve("out/" + runs++ + ending), Zarrs.UNCHANGED), Stream.of(options))
                .toArray()).expect(code).text()).toList();
    }

    private static void assertSays(String expected, List<String> logs) {
        logs.forEach(log -> assertTrue(log.contains(expected), log));
    }

    /** Bright noise, but for the chunks that are said to be blank. */
    private static Img<DoubleType> scene(long[] size, int[] chunk, Predicate<List<Integer>> blank, Random random) {
        Img<DoubleType> scene = ArrayImgs.doubles(size);
        for (Cursor<DoubleType> at = scene.localizingCursor(); at.hasNext();) {
            at.next().set(blank.test(IntStream.of(2, 1, 0).mapToObj(d -> at.getIntPosition(d) / chunk[d]).toList()) ? 0
                    : 20_000 + random.nextInt(20_000));
        }
        return scene;
    }

    /** As programs do it: every other pixel, with or without a blur, or pixels that are spread over the whole. */
    private static Img<DoubleType> shrunk(Img<DoubleType> above, int axes, double sigma, boolean spread) {
        Img<DoubleType> blurred = above.copy();
        for (int d = 0; d < axes && sigma > 0; d++) {
            Img<DoubleType> before = blurred.copy();
            RandomAccess<DoubleType> source = Views.extendMirrorSingle(before).randomAccess();
            for (Cursor<DoubleType> at = blurred.localizingCursor(); at.hasNext();) {
                at.next().set(0);
                for (int offset = -5; offset <= 5; offset++) {
                    source.setPosition(at);
                    source.move(offset, d);
                    at.get().set(at.get().get() + source.get().get() * Math.exp(-offset * offset / (2 * sigma * sigma))
                            / (sigma * Math.sqrt(2 * Math.PI)));
                }
            }
        }
        Img<DoubleType> below = ArrayImgs.doubles(IntStream.range(0, 3).mapToLong(d -> d >= axes ? above.dimension(d)
                : (above.dimension(d) + (spread ? 0 : 1)) / 2).toArray());
        for (Cursor<DoubleType> at = below.localizingCursor(); at.hasNext();) {
            at.next().set(blurred.getAt(IntStream.range(0, 3).mapToLong(d -> spread || d >= axes
                    ? (long) ((at.getIntPosition(d) + 0.5) * above.dimension(d) / below.dimension(d))
                    : 2L * at.getIntPosition(d)).toArray()));
        }
        return below;
    }

    /** Leaves blank chunks out. Sizes are along x, y and z. */
    private static void write(Path array, Img<DoubleType> pixels, int[] chunk) throws IOException {
        Zarrs.write(array.resolve(".zarray"), "{'zarr_format': 2, 'shape': %s, 'chunks': %s, 'dtype': '>u2'}".formatted(
                List.of(pixels.dimension(2), pixels.dimension(1), pixels.dimension(0)),
                List.of(chunk[2], chunk[1], chunk[0])));
        long[] size = Arrays.stream(chunk).asLongStream().toArray();
        for (Interval part : new Cells(pixels, size).stream().toList()) {
            ByteBuffer bytes = ByteBuffer.allocate(2 * chunk[0] * chunk[1] * chunk[2]);
            Views.flatIterable(Views.offsetInterval(Views.extendZero(pixels), part.minAsLongArray(), size))
                    .forEach(value -> bytes.putShort((short) Math.round(value.get())));
            if (!Arrays.equals(bytes.array(), new byte[bytes.capacity()])) {
                Files.write(array.resolve(part.min(2) / chunk[2] + "." + part.min(1) / chunk[1] + "."
                        + part.min(0) / chunk[0]), bytes.array());
            }
        }
    }

    private static Path pyramid(Path image, Img<DoubleType> scene, int[] chunk, UnaryOperator<Img<DoubleType>> shrink)
            throws IOException {
        Img<DoubleType> level = scene;
        for (int index = 0; index < 3; index++, level = shrink.apply(level)) {
            write(image.resolve("" + index), level, chunk);
        }
        return Zarrs.group(image, "'multiscales': [{'axes': " + Zarrs.AXES
                + ", 'datasets': [{'path': '0'}, {'path': '1'}, {'path': '2'}]}]");
    }

    private Path dense(String key) throws IOException {
        int[] chunk = {16, 16, 2};
        return pyramid(folder.resolve(key), scene(new long[] {64, 48, 4}, chunk, none -> false, new Random(1)), chunk,
                above -> shrunk(above, 2, 0, false));
    }

    @Fuzzing
    @ParameterizedTest
    @MethodSource("seeds")
    void aSparseStoreIsReadAndOneThatHasLostAChunkIsNot(int seed) throws IOException {
        Random random = new Random(seed);
        int[] chunk = {8 + random.nextInt(20), 8 + random.nextInt(20), 1 + random.nextInt(8)};
        long[] size = {3L * chunk[0] + random.nextInt(9), 3L * chunk[1] + random.nextInt(9), 16 + random.nextInt(4)};
        int axes = 2 + seed % 2;
        double sigma = new double[] {0, 0.67, 1}[seed % 3];
        boolean spread = random.nextBoolean();
        Predicate<List<Integer>> blank = place -> !place.subList(1, 3).equals(List.of(1, 1))
                && new Random(seed + 7919L * place.hashCode()).nextInt(5) < 2;
        Path store = pyramid(folder.resolve("a.zarr"), scene(size, chunk, blank, random), chunk,
                above -> shrunk(above, axes, sigma, spread));
        long all = new Cells(new FinalInterval(size), chunk[0], chunk[1], chunk[2]).count();
        assertSays(all - (Cli.files(store.resolve("0")).size() - 1) + " of the " + all + " chunks are missing",
                run(0, ".tif"));
        // Where slices are joined, less than a few of them cannot be told from a blur.
        for (int z = 0; z * chunk[2] < (axes == 3 ? 5 : 1); z++) {
            Files.delete(store.resolve("0/" + z + ".1.1"));
        }
        assertSays("the store is incomplete", run(1, ".tif"));
    }

    static IntStream seeds() {
        return IntStream.range(0, Cases.count(24));
    }

    @Test
    void aLossShowsInAnyLevelThatHasNotLostThePlaceToo() throws IOException {
        Path store = dense("a.zarr");
        Files.delete(store.resolve("0/1.1.2"));
        Files.delete(store.resolve("1/1.0.1"));
        assertSays("1 of the 24 chunks is missing, and the level 2 shows data in the place of 0/1.1.2",
                run(1, ".zarr"));
        assertFalse(Files.exists(folder.resolve("out")));
        Files.delete(store.resolve("2/1.0.0"));
        assertSays("1 of the 24 chunks is missing, so the value there is 0.", run(0, ".zarr"));
    }

    @Test
    void fieldsLabelsGuidesAndReferencesAreLookedAtToo() throws IOException {
        Path whole = dense("whole.zarr");
        Files.delete(dense("a.zarr/labels/cells").resolve("0/0.0.0"));
        Zarrs.group(dense("a.zarr").resolve("labels"), "'labels': ['cells']");
        assertSays("in the place of labels/cells/0/0.0.0", run(1, ".zarr"));
        run(0, ".zarr", "--region=x=32:");
        Path cut = folder.resolve("a.zarr/labels/cells");
        assertSays("incomplete", List.of(Cli.run(whole, folder.resolve("b.tif"), "--guide", cut).expect(1).text(),
                Cli.run(whole, folder.resolve("b.tif"), "--mode=denoise", "--measure-on", cut).expect(2).text()));
        Trees.delete(folder.resolve("a.zarr"));
        Zarrs.plate(folder.resolve("a.zarr"), "A/1/0");
        Path field = dense("a.zarr/A/1/1");
        for (String name : Cli.files(field.resolve("0")).subList(1, 25)) {
            Files.delete(field.resolve("0").resolve(name));
        }
        assertSays("24 of the 24 chunks are missing, and the level A/1/1/1 shows data", run(1, ".zarr"));
    }

    @ParameterizedTest
    @CsvSource({"0.7.7, ''", "0/7/7, ''", "0/7/7, /", "0.60.60, ."})
    void aRegionOfASparseArrayAsksOnlyForItsOwnChunks(String only, String separator) throws IOException {
        Path array = Zarrs.image(folder.resolve("a.zarr")).resolve("0");
        Files.delete(array.resolve("0.0.0"));
        Zarrs.write(array.resolve(".zarray"), "{'zarr_format': 2, 'shape': [1, 60000, 60000], 'chunks': [1, 500, 500], "
                + (separator.isEmpty() ? "" : "'dimension_separator': '" + separator + "', ") + "'dtype': '|u1'}");
        Files.createDirectories(array.resolve(only).getParent());
        Files.writeString(array.resolve(only), "a".repeat(500 * 500));
        for (String ending : List.of(".tif", ".zarr")) {
            server.requests.clear();
            run(0, ending, "--region=x=3600:3700 y=3600:3700");
            assertTrue(server.requests.size() < 150, "" + server.requests.size());
        }
        assertEquals(only.endsWith("7") ? 'a' : 0, Cli.pixels(folder.resolve("out/1.tif"))[0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"labels/cells", "labels/cells/.zattrs", "labels/cells/0", "labels/cells/0/.zarray"})
    void labelsThatAreListedAndNotGivenFailTheRun(String key) throws IOException {
        Zarrs.annotated(folder.resolve("a.zarr"), 1, 1);
        for (int status : new int[] {404, 403}) {
            server.trick = (request, exchange) -> (request.path() + "/").startsWith("/a.zarr/" + key + "/")
                    && WebServer.answer(exchange, status);
            String log = Cli.run(server.url("a.zarr"), folder.resolve("b.zarr")).expect(1).text();
            assertTrue(log.contains("labels/cells"), log);
            server.habits.add(Habit.HIDES_MISSING);
        }
    }

    @Test
    void whereLabelsCannotBeKnownOfOrAreKnownToBeGoneThatIsSaid() throws IOException {
        Path store = Zarrs.annotated(folder.resolve("a.zarr"), 1, 1);
        server.habits.add(Habit.HIDES_MISSING);
        Trees.delete(store.resolve("labels/cells"));
        assertSays("Warning: These labels are listed, but are not in the store: labels/cells.",
                List.of(Cli.run(store, folder.resolve("b.zarr")).expect(0).text()));
        Files.delete(store.resolve("labels/.zattrs"));
        assertSays("labels does not name its labels", run(0, ".zarr").subList(1, 2));
        Trees.delete(store.resolve("labels"));
        assertSays("If there are any, the server refuses them", run(0, ".zarr").subList(1, 2));
    }
}
