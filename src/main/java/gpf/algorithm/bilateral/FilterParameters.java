package gpf.algorithm.bilateral;

import gpf.algorithm.tile.Edge;
import gpf.algorithm.tile.SpatialKernel;
import java.util.OptionalInt;

/** What a run is asked to compute, already checked. Immutable. */
public final class FilterParameters {
    /** The degree that leaves the choice to the engine. */
    public static final int AUTO = -1;

    public final Edge edge;
    public final double sigmaRange;
    public final double tolerance;
    public final int degree;
    private final SpatialKernel.Shape shape;
    private final double[] sigmas;

    public FilterParameters(SpatialKernel.Shape shape, double[] sigmas, Edge edge, double sigmaRange, double tolerance,
            OptionalInt degree) {
        this.shape = shape;
        this.sigmas = sigmas.clone();
        this.edge = edge;
        this.sigmaRange = sigmaRange;
        this.tolerance = tolerance;
        this.degree = degree.orElse(AUTO);
    }

    public SpatialKernel[] kernels(long[] dimensions) {
        return SpatialKernel.of(shape, sigmas, dimensions, edge);
    }
}
