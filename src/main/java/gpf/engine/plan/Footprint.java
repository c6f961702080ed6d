package gpf.engine.plan;

import gpf.engine.tile.SpatialKernel;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** How far a method reaches along each axis, and the memory that it takes for a tile. Immutable. */
public final class Footprint {
    final int[] radii;
    /** Tiles grow to this many pixels. */
    final double preferredPixels;
    final double preferredBytes;
    /** Whether tiles are shared among threads. */
    final boolean splits;
    private final DoubleBinaryOperator bytes;

    /** The bytes are a function of the pixels of a tile with its halo, and without. */
    public Footprint(int[] radii, double preferredPixels, double preferredBytes, DoubleBinaryOperator bytes) {
        this.radii = radii.clone();
        this.preferredPixels = preferredPixels;
        this.preferredBytes = preferredBytes;
        this.bytes = bytes;
        splits = Double.isFinite(preferredPixels);
    }

    /** Of the bilateral filter, on all its paths together. Rows of some 500 pixels hide the start of a loop. */
    public static Footprint ofFilter(SpatialKernel[] kernels) {
        return new Footprint(Arrays.stream(kernels).mapToInt(SpatialKernel::radius).toArray(), 1 << 18, 120e6,
                (block, core) -> block * 52 + core * 73);
    }

    public double bytes(double blockPixels, double corePixels) {
        return bytes.applyAsDouble(blockPixels, corePixels);
    }

    /** For work on one thread, where only memory is a reason to cut. */
    public Footprint unsplit() {
        return new Footprint(radii, Double.POSITIVE_INFINITY, preferredBytes, bytes);
    }
}
