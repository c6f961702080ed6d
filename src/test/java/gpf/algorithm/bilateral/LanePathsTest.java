package gpf.algorithm.bilateral;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gpf.BilateralGpf;
import gpf.Engine;
import gpf.GpfSettings;
import gpf.Scenes;
import gpf.algorithm.simd.WarmUp;
import gpf.algorithm.tile.Edge;
import gpf.algorithm.tile.SpatialKernel;
import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LanePathsTest {
    private static final long[] SIZE = {1024, 1024};

    /** Or a first call would wait for the compiler, or keep it busy for nothing. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 2, 3, 5})
    void sweepsAreCompiledAheadIfAndOnlyIfTheyAreTaken(double sigma) {
        assumeTrue(Engine.requireLanes().lanes() >= 8, "the costs are those of 8 lanes or more");
        double[] sigmas = {sigma, sigma};
        double[] waves = Scenes.scaled(Scenes.of(1, SIZE, new Random(1)), 3, 0);
        SpatialKernel[] window = SpatialKernel.of(SpatialKernel.Shape.GAUSSIAN, sigmas, SIZE, Edge.IGNORE);
        Engine.LANES.run(() -> assertEquals(LanePaths.likelyLoops(window, false).contains(WarmUp.TERMS),
                BilateralGpf.filter(ArrayImgs.doubles(waves, SIZE), ArrayImgs.doubles(SIZE), GpfSettings.of(sigmas, 1))
                .bands() > 0));
    }
}
