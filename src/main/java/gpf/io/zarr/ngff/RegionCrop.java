package gpf.io.zarr.ngff;

import com.google.gson.JsonObject;
import gpf.image.Cutout;
import gpf.image.Lengths;
import gpf.image.Metadata;
import gpf.image.Volume;
import gpf.io.Json;
import ij.util.Tools;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;

/** Cuts an image of a store, and then its labels, to a region. Translations keep each pixel where it was. */
final class RegionCrop {
    /** Labels are taken to cover the image if their extents differ by less than this share, or than a pixel. */
    private static final double SAME_EXTENT = 0.01;
    private static final double ROUNDING = 1e-6;

    /** The image's first resolution, with all of it. */
    final Resolution uncut;
    private final NgffImage image;
    private final Cutout cutout;
    private final boolean renamed;

    /** The image may be revised in other ways before it is cut. */
    RegionCrop(NgffImage image, Metadata metadata) {
        this.image = image;
        cutout = metadata.cutout;
        renamed = metadata.renaming != null;
        uncut = image.resolutions.get(0);
    }

    void cutImage() {
        cut(image, cutout.interval);
        JsonObject view = Json.object(image.attributes, "omero", "rdefs");
        for (int d = 2; d < Cutout.AXES.length(); d++) {
            String key = "default" + NgffImage.AXES.charAt(d);
            if (view.has(key)) {
                view.addProperty(key, Math.max(0, Math.min(cutout.interval.dimension(d) - 1,
                        (long) Tools.parseDouble(Json.text(view, key), 0) - cutout.start(d))));
            }
        }
    }

    /** Only the first resolution stays, because the region need not start on a pixel of the others. */
    private static void cut(NgffImage target, Interval interval) {
        Resolution whole = target.resolutions.get(0);
        Resolution part = new Resolution();
        part.path = whole.path;
        part.scale = whole.scale.clone();
        Arrays.setAll(part.size, d -> d < interval.numDimensions() ? interval.dimension(d) : whole.size[d]);
        Arrays.setAll(part.shift, d -> whole.shift[d] + (d < interval.numDimensions() ? interval.min(d) * whole.scale[d]
                : 0));
        target.resolutions.clear();
        target.resolutions.add(part);
    }

    /** Whether the region can be found in labels. */
    boolean covers(NgffImage labels) {
        return IntStream.range(0, Cutout.AXES.length()).allMatch(d -> liesApart(labels, d)
                ? !isRenamed(d) && range(labels, d)[0] <= range(labels, d)[1] : hasSameExtent(labels, d));
    }

    private boolean isRenamed(int axis) {
        return renamed && axis >= 2;
    }

    /** Of their lengths along an axis, in the image's. */
    private double unit(NgffImage labels, int axis) {
        double unit = Lengths.convert(1, labels.storedUnits[axis], image.storedUnits[axis]);
        return Double.isNaN(unit) ? 1 : unit;
    }

    private boolean hasSameExtent(NgffImage labels, int d) {
        long size = labels.stored.size[d];
        double pixel = unit(labels, d) * labels.stored.scale[d];
        double extent = image.stored.size[d] * image.stored.scale[d];
        return size == image.stored.size[d] || size == 1 || Math.abs(size * pixel - extent)
                < Math.max(Math.max(pixel, image.stored.scale[d]), SAME_EXTENT * extent);
    }

    /** Many writers give labels no translation although their image has one, so only a stated one counts. */
    private boolean liesApart(NgffImage labels, int d) {
        boolean stated = (Json.list(Json.first(labels.source, "datasets"), NgffImage.TRANSFORMS) + " "
                + Json.list(labels.source, NgffImage.TRANSFORMS)).contains("\"translation\"");
        return stated && labels.stored.size[d] > 1 && (!hasSameExtent(labels, d) || Math.abs(unit(labels, d)
                * labels.stored.shift[d] - image.stored.shift[d]) > ROUNDING * image.stored.scale[d]);
    }

    /** Returns their first resolution as it is now. */
    Volume cutLabels(NgffImage labels, Volume first) {
        Interval interval = intervalIn(labels);
        cut(labels, interval);
        return new Cutout(first.layout(), interval).of(first);
    }

    /** The region in the pixels of their first resolution. */
    Interval intervalIn(NgffImage labels) {
        long[][] ranges = IntStream.range(0, Cutout.AXES.length()).mapToObj(d -> range(labels, d))
                .toArray(long[][]::new);
        return new FinalInterval(Arrays.stream(ranges).mapToLong(range -> range[0]).toArray(),
                Arrays.stream(ranges).mapToLong(range -> range[1]).toArray());
    }

    /** The first and the last pixel along an axis; in the wrong order if they lie beside the region. */
    private long[] range(NgffImage labels, int d) {
        long size = labels.resolutions.get(0).size[d];
        boolean apart = liesApart(labels, d);
        double pixel = unit(labels, d) * labels.stored.scale[d];
        double ratio = size == 1 ? 0 : !apart && (isRenamed(d) || size == image.stored.size[d]) ? 1
                : image.stored.scale[d] / pixel;
        // A translation is that of the middle of the first pixel.
        double corner = !apart ? 0 : (image.stored.shift[d] - unit(labels, d) * labels.stored.shift[d]) / pixel
                + (1 - ratio) / 2;
        long first = Math.max(0, (long) Math.floor(corner + cutout.interval.min(d) * ratio + ROUNDING));
        long last = Math.min(size - 1, (long) Math.floor(corner + (cutout.interval.max(d) + 1) * ratio - ROUNDING));
        return apart ? new long[] {first, last} : new long[] {Math.min(first, size - 1), Math.max(0, last)};
    }
}
