package gpf.pipeline.report;

import static gpf.pipeline.report.LossSearch.Care.FINE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Cases;
import gpf.Fuzzing;
import gpf.Images;
import gpf.NoisyScene;
import gpf.Scenes;
import gpf.image.Block;
import gpf.image.Cells;
import gpf.support.PixelType;
import gpf.support.WorkerPool;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The search for the worst place. The results here are 0, so each input is what was removed. */
class LossSearchTest {
    private static final long[] SIZE = {600, 300, 3, 2};
    private static final int PLANE = 600 * 300;

    private static Block block(double[] values, long... size) {
        return new Block(PixelType.FLOAT64, values, new FinalInterval(size));
    }

    private static Block zeros(Interval part) {
        return new Block(PixelType.UINT8, new byte[(int) Intervals.numElements(part)], part);
    }

    private static LossSearch search(LossSearch.Care care, double[] removed, long... size) {
        LossSearch findings = new LossSearch();
        findings.search(block(removed, size), zeros(new FinalInterval(size)), care);
        return findings;
    }

    private static double[] white(int count, Random random) {
        return IntStream.range(0, count).mapToDouble(i -> random.nextGaussian()).toArray();
    }

    private static void draw(double[] values, int plane, DoubleBinaryOperator pattern) {
        IntStream.range(0, PLANE).forEach(i -> values[plane * PLANE + i] += pattern.applyAsDouble(i % 600, i / 600));
    }

    private static DoubleBinaryOperator spot(int x, int y, double height) {
        return (u, v) -> height * Math.exp(-((u - x) * (u - x) + (v - y) * (v - y)) / (2 * 1.3 * 1.3));
    }

    private static void assertFound(int x, int y, int plane, int within, double[] removed) {
        for (LossSearch.Care care : LossSearch.Care.values()) {
            Window found = search(care, removed, SIZE).worst().window;
            assertEquals(plane, found.frame * 3 + found.slice, care.name());
            assertEquals(0, Math.max(Math.abs(found.x - x), Math.abs(found.y - y)), within, care.name());
        }
    }

    /** With a standard deviation of 1 where the spot will be. */
    private static double[] noise(String kind, Random random) {
        double[] values = white(6 * PLANE, random);
        switch (kind) {
            case "bright" -> IntStream.range(0, PLANE).filter(i -> i % 37 < 20 && i / 600 % 41 < 25)
                    .forEach(i -> values[i] *= 4);
            case "hot" -> random.ints(200, 0, PLANE).map(i -> i - i % 2 - i / 600 % 2 * 600)
                    .forEach(i -> values[i] = 1000);
            case "missing" -> random.ints(5000, 0, PLANE).forEach(i -> values[i] = i % 2 == 0 ? Double.NaN : 1.0 / 0);
            case "photons" -> IntStream.range(0, values.length).forEach(i -> values[i] = Images.poisson(1, random) - 1);
            case "correlated" -> {
                double[] blurred = NoisyScene.blurred(values, SIZE, 0.55, 0.55);
                return Scenes.scaled(blurred, 1 / Scenes.deviation(blurred), 0);
            }
            case "finest" -> {
                double[] blurred = NoisyScene.blurred(values, SIZE, 0.6, 0.6);
                IntStream.range(0, PLANE).forEach(i -> values[i] = 10 * (values[i] - blurred[i]));
            }
            default -> assertEquals("white", kind);
        }
        return values;
    }

    @ParameterizedTest
    @ValueSource(strings = {"white", "bright", "hot", "missing", "photons", "correlated", "finest"})
    void anErasedSpotIsFoundWhateverTheNoise(String kind) {
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed * 7919L);
            double[] removed = noise(kind, random);
            int x = seed == 0 ? 256 : 2 + random.nextInt(596);
            int y = seed == 0 ? 256 : 2 + random.nextInt(296);
            draw(removed, 1 + seed, spot(x, y, kind.equals("correlated") ? 20 : 12));
            assertFound(x, y, 1 + seed, 36, removed);
        }
    }

    @Test
    void theFineSearchFindsASpotAsFaintAsTheDenoiserMayLose() {
        long found = IntStream.range(0, 40).filter(seed -> {
            double[] removed = white(PLANE, new Random(seed * 7919L));
            draw(removed, 0, spot(300 + seed, 100 + 3 * seed, 3.5));
            Window worst = search(FINE, removed, 600, 300, 1, 1).worst().window;
            return Math.hypot(worst.x - 300 - seed, worst.y - 100 - 3 * seed) < 24;
        }).count();
        assertTrue(found >= 32, found + " of 40");
    }

    @Test
    void ofTwoLossesTheLargerIsShown() {
        double[] removed = noise("white", new Random(1));
        draw(removed, 0, spot(100, 100, 15));
        draw(removed, 4, spot(400, 200, 25));
        assertFound(400, 200, 4, 36, removed);
    }

    @Test
    void stripesCheckersAndFaintClosedAreasAreStructureToo() {
        List<DoubleBinaryOperator> patterns = List.of((x, y) -> 2 * Math.sin(Math.PI / 2 * x + 1),
                (x, y) -> (x + y) % 2 == 0 ? 3 : -3, (x, y) -> 0.8);
        for (DoubleBinaryOperator pattern : patterns) {
            double[] removed = noise("white", new Random(2));
            draw(removed, 2, (x, y) -> Math.hypot(x - 300, y - 80) < 20 ? pattern.applyAsDouble(x, y) : 0);
            assertFound(300, 80, 2, 20, removed);
        }
    }

    @Test
    void aPlaneThatLostStructureAllOverIsNotTakenForItsOwnNoise() {
        double[] removed = noise("white", new Random(3));
        draw(removed, 5, (x, y) -> 3 * Math.sin(x / 2));
        assertFound(300, 150, 5, 300, removed);
    }

    @Test
    void whereNothingWasRemovedThereIsNoWorstPlace() {
        assertNull(search(FINE, new double[100], 10, 10, 1, 1).worst());
    }

    @Fuzzing
    @ParameterizedTest
    @EnumSource
    void theStructureOfTheWorstWindowIsThatOfItsPixelsInAnyType(LossSearch.Care care) {
        Random random = new Random(4);
        for (int i = 0; i < Cases.count(200); i++) {
            int width = 8 + random.nextInt(150);
            Interval part = new FinalInterval(width, 1 + random.nextInt(150), 1, 1);
            PixelType type = PixelType.values()[i % PixelType.values().length];
            double[][] values = new double[2][(int) Intervals.numElements(part)];
            Block[] blocks = new Block[2];
            for (int side = 0; side < 2; side++) {
                blocks[side] = new Block(type, type.newArray(values[0].length), part);
                double brightest = (type.bytes() == 1 ? 250 : 65000) / (1.0 + 2 * side);
                type.write(random.doubles(values[0].length, 0, brightest).toArray(), 0, blocks[side].array, 0,
                        values[0].length);
                type.read(blocks[side].array, 0, values[side], 0, values[0].length);
            }
            double[] removed = GreyScale.removed(values[0], values[1]);
            LossSearch findings = new LossSearch();
            findings.search(blocks[0], blocks[1], care);
            for (int size = 0; size < findings.suspects.length; size++) {
                Window found = findings.suspects[size].worst(null).window;
                assertEquals(1, found.structure / agreement(removed, width, found, care.cell << size, care.rowStep),
                        1e-9, type + " " + part);
            }
        }
    }

    /** The mean of the positive sums of products along x and y, in the window with this middle. */
    private static double agreement(double[] removed, int width, Window window, int half, int rowStep) {
        int left = (window.x - 1) / half * half;
        int top = (window.y - 1) / half * half;
        double[] products = new double[2];
        for (int y = top; y < Math.min(removed.length / width, top + 2 * half); y += rowStep) {
            for (int x = left; x < Math.min(width, left + 2 * half); x++) {
                products[0] += x == 0 ? 0 : removed[y * width + x] * removed[y * width + x - 1];
                products[1] += y == 0 ? 0 : removed[y * width + x] * removed[(y - rowStep) * width + x];
            }
        }
        return (Math.max(0, products[0]) + Math.max(0, products[1])) / 2;
    }

    @Test
    void theOrderOfTheBlocksAndTheThreadsChangeNothingAndTheAnswerIsShort() throws IOException {
        double[] removed = noise("white", new Random(5));
        System.arraycopy(removed, 0, removed, 3 * PLANE, 3 * PLANE);
        LossSearch whole = new LossSearch();
        WorkerPool.run(1, () -> whole.search(block(removed, SIZE), zeros(new FinalInterval(SIZE)), FINE));
        List<Interval> parts = new ArrayList<>(new Cells(new FinalInterval(SIZE), 600, 300, 2, 1).stream().toList());
        Collections.reverse(parts);
        LossSearch joined = new LossSearch();
        for (Interval part : parts) {
            LossSearch own = new LossSearch();
            WorkerPool.run(4, () -> own.search(block(removed, SIZE), zeros(part), FINE));
            joined.add(own);
        }
        Window expected = whole.worst().window;
        Window actual = joined.worst().window;
        assertEquals(List.of(expected.x, expected.y, expected.slice, 0),
                List.of(actual.x, actual.y, actual.slice, actual.frame));
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        try (ObjectOutputStream stream = new ObjectOutputStream(sent)) {
            stream.writeObject(joined);
        }
        assertTrue(sent.size() < 5000, sent.size() + " bytes");
    }
}
