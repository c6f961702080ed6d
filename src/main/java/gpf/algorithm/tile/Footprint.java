package gpf.algorithm.tile;

/** How far a method reaches along each axis, and the memory that it takes for a tile. Immutable. */
public final class Footprint {
    /** The share of the heap's limit that one tile may take; one whose size has a bound may take more. */
    private static final double HEAP_SHARE = 0.2;
    private static final double BOUNDED_HEAP_SHARE = 0.45;
    /** A volume's blur may hold a vector for each pixel, and with AVX-512 that has eight floats more. */
    private static final double WIDER_VECTOR_BYTES = 8 * Float.BYTES;

    /** The bytes for a tile, by its pixels: with its halo, without, and with it in one plane. */
    public interface Memory {
        double bytes(double padded, double core, double plane);
    }

    /** The halo by which a tile is sized, and that which it reads. */
    final int[] radii;
    final int[] reach;
    /** Tiles grow to this many pixels. */
    final double preferredPixels;
    final double preferredBytes;
    final Memory memory;
    /** What some processors take on top. Tiles are sized without it, because smaller ones would slow all others. */
    final Memory extra;
    private final double bound;

    private Footprint(int[] radii, int[] reach, double preferredPixels, double preferredBytes, double bound,
            Memory memory, Memory extra) {
        this.radii = radii.clone();
        this.reach = reach.clone();
        this.preferredPixels = preferredPixels;
        this.preferredBytes = preferredBytes;
        this.bound = bound;
        this.memory = memory;
        this.extra = extra;
    }

    /** Of the bilateral filter, on all its paths together. Rows of some 500 pixels hide the start of a loop. */
    public static Footprint ofFilter(SpatialKernel[] kernels) {
        int[] radii = SpatialKernel.radii(kernels);
        return new Footprint(radii, radii, 1 << 18, 120e6, Double.POSITIVE_INFINITY,
                (padded, core, plane) -> padded * 52 + core * 73,
                (padded, core, plane) -> padded > plane ? padded * WIDER_VECTOR_BYTES : 0);
    }

    /** Of the filter with one weight for all channels. Its floats include the border, which adds this factor. */
    public static Footprint ofChannels(SpatialKernel[] kernels, int channels, double withBorder) {
        int[] radii = SpatialKernel.radii(kernels);
        return new Footprint(radii, radii, 1 << 16, 120e6, Double.POSITIVE_INFINITY,
                (padded, core, plane) -> (channels + 1) * (padded * (8 + 24 * withBorder) + core * 9),
                (padded, core, plane) -> 0);
    }

    /** Of a method whose tiles take no more than these bytes, however large the heap. */
    public static Footprint within(double bytes, int[] radii, int[] reach, double preferredPixels, Memory memory) {
        return new Footprint(radii, reach, preferredPixels, bytes, bytes, memory, (padded, core, plane) -> 0);
    }

    /** What a tile may take in a heap of this size. */
    public double mostBytes(double heap) {
        return Math.min(bound, heap * (Double.isFinite(bound) ? BOUNDED_HEAP_SHARE : HEAP_SHARE));
    }
}
