package gpf.algorithm.bilateral;

import gpf.algorithm.tile.SpatialKernel;
import gpf.support.Moments;
import java.util.List;

/** What all tiles of one run share. Immutable. */
final class RunConstants {
    final FilterParameters asked;
    final SpatialKernel[] kernels;
    /** Of the whole image. */
    final double pixels;
    final boolean guided;
    final Moments image;
    /** Of the published algorithm's series. */
    final double centre;
    final List<List<LineFilter>> lineFilters;

    /**
     * @param image the moments of the image; needed with a guide or a fixed degree, else null
     * @param guide the moments of the guide, or null without one
     */
    RunConstants(FilterParameters asked, SpatialKernel[] kernels, double pixels, Moments image, Moments guide) {
        this.asked = asked;
        this.pixels = pixels;
        this.kernels = kernels.clone();
        this.image = image == null ? new Moments() : image;
        guided = guide != null;
        centre = guided ? guide.mean() : this.image.mean();
        lineFilters = BlurPlan.candidates(kernels);
    }
}
