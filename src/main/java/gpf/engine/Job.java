package gpf.engine;

import java.util.List;

/** What all tiles of one run share. Immutable. */
public final class Job {
    /** The degree that leaves the choice to the engine. */
    public static final int AUTO = -1;

    final SpatialKernel[] kernels;
    final Edge edge;
    final double sigmaRange;
    final double tolerance;
    final int degree;
    final boolean guided;
    final double centre;
    final double min;
    final double max;
    final double deviation;
    final List<List<LineFilter>> lineFilters;

    /**
     * @param image the moments of the image; needed with a guide or a fixed degree, else null
     * @param guide the moments of the guide, or null without one
     */
    public Job(SpatialKernel[] kernels, Edge edge, double sigmaRange, double tolerance, int degree, Moments image,
            Moments guide) {
        this.kernels = kernels.clone();
        this.edge = edge;
        this.sigmaRange = sigmaRange;
        this.tolerance = tolerance;
        this.degree = degree;
        guided = guide != null;
        Moments known = image == null ? new Moments() : image;
        centre = guided ? guide.mean() : known.mean();
        min = known.min();
        max = known.max();
        deviation = known.deviation();
        lineFilters = BlurPlan.candidates(kernels);
    }
}
