package gpf.algorithm.denoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.algorithm.tile.Raster;
import gpf.algorithm.tile.TileRasters;
import gpf.algorithm.tile.Workspace;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.Random;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.util.Intervals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ring of planes that slides through a tile, against the stack held whole. */
class PlaneStackTest {
    private static final int WIDTH = 9;
    private static final int HEIGHT = 7;
    private static final int PIXELS = WIDTH * HEIGHT;

    @ParameterizedTest
    @CsvSource({"60,0,59", "60,20,39", "60,3,18", "60,50,59", "16,0,15", "15,0,14", "40,17,17", "2,0,1"})
    void eachPlaneFindsAllItsNeighbours(int slices, int first, int last) {
        float[] whole = GuidedPassTest.floats(new Random(slices).doubles(PIXELS * slices, -1, 1).toArray());
        for (int slice = 1; slice < slices; slice += 4) {
            whole[slice * PIXELS + slice] = Float.NaN;
        }
        long[] size = {WIDTH, HEIGHT, slices};
        DenoiseParameters parameters = new DenoiseParameters(
                new NoiseProfile(1, 0, new double[2], new double[3], new double[] {1, 1, 1}), 1, size, 3);
        Interval image = new FinalInterval(size);
        Interval core = Intervals.createMinMax(0, 0, first, WIDTH - 1, HEIGHT - 1, last);
        Interval padded = Intervals.intersect(Intervals.expand(core, DenoiseParameters.NEAR), image);
        int[] axes = {0, 1, 2};
        PlaneStack stack = new PlaneStack(new TileRasters(image, padded, core, axes,
                Collections.singletonList(Raster.of(ArrayImgs.floats(whole, size))), Collections.emptyList()), axes,
                parameters, new Plane(Workspace.borrow(), null, () -> { }));
        assertEquals(last + 1 - first, stack.within(0).length);
        for (int index : stack.within(0)) {
            stack.slideTo(index);
            assertTrue(Arrays.stream(stack.planes).filter(Objects::nonNull).count() <= PlaneStack.RING);
            for (int near = Math.max(0, index - DenoiseParameters.NEAR);
                    near <= Math.min(stack.planes.length - 1, index + DenoiseParameters.NEAR); near++) {
                int slice = (int) padded.min(2) + near;
                assertArrayEquals(Arrays.copyOfRange(whole, slice * PIXELS, (slice + 1) * PIXELS),
                        Arrays.copyOf(stack.planes[near], PIXELS));
                assertEquals(slice % 4 == 1, stack.hasGaps[near]);
            }
        }
    }
}
