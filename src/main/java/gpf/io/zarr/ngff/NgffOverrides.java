package gpf.io.zarr.ngff;

import gpf.image.Axes;
import gpf.image.Layout;
import gpf.image.Lengths;
import gpf.image.Metadata;
import gpf.image.View;
import gpf.image.Volume;
import gpf.io.Json;
import ij.measure.Calibration;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Brings an image of a store in line with the voxel size, axes and region that the user gave, and then its labels. */
public final class NgffOverrides {
    private static final int SPACE = 3;
    /** Where a channel, a slice and a frame stand in {@link NgffImage#AXES}. */
    private static final int[] PLANE_AXES = {4, 2, 3};

    public final NgffImage image;
    public final List<String> notes = new ArrayList<>();
    private final Metadata metadata;
    private final Axes planes;
    /** Null unless a region is taken of a store. */
    private final RegionCrop trim;
    /** Along x, y and z. The sizes and units that are new are NaN and null where the file's stay. */
    private final double[] newVoxel = {Double.NaN, Double.NaN, Double.NaN};
    private String newUnit;

    /** Changes the metadata's original. */
    public NgffOverrides(Layout layout, Metadata metadata) {
        this.metadata = metadata;
        boolean fromStore = metadata.original instanceof NgffImage;
        image = fromStore ? (NgffImage) metadata.original : NgffMetadata.fromImageJ(layout, metadata);
        Layout whole = cuts() ? metadata.cutout.whole : layout;
        planes = new Axes(Axes.NAMES, layout.channels, whole.slices, whole.frames);
        trim = fromStore && cuts() ? new RegionCrop(image, metadata) : null;
        if (fromStore && renames()) {
            rename();
        }
        if (fromStore && rescales()) {
            Calibration calibration = metadata.calibration;
            newUnit = Lengths.fullName(calibration.getUnit());
            newVoxel[0] = calibration.pixelWidth;
            newVoxel[1] = calibration.pixelHeight;
            newVoxel[2] = metadata.spacing == Metadata.Spacing.STATED ? calibration.pixelDepth : Double.NaN;
            rescale(image);
        }
        if (trim != null) {
            trim.cutImage();
        }
    }

    public boolean cuts() {
        return metadata.cutout != null;
    }

    /** False for labels that the region cannot be found in. */
    public boolean canCut(NgffImage labels) {
        return !cuts() || trim.covers(labels);
    }

    /** The indices of the files of labels' first resolution that go into the result. */
    public List<int[]> filesOf(NgffImage labels) throws IOException {
        return cuts() ? labels.filesFor(trim.intervalIn(labels), metadata)
                : labels.arrays.get(0).chunks.files.grid();
    }

    public boolean renames() {
        return metadata.renaming != null;
    }

    public boolean rescales() {
        return metadata.rescaled;
    }

    /** An axis keeps its unit and scale if it was there before. The resolutions shrink only along x and y. */
    private void rename() {
        for (int i = 0; i < PLANE_AXES.length; i++) {
            int d = PLANE_AXES[i];
            int size = planes.size(Axes.NAMES.charAt(i));
            if (size > 1 && image.axes[d] == null || size == 1 && image.stored.size[d] > 1) {
                image.axes[d] = size == 1 ? null : NgffMetadata.axis(NgffImage.AXES.charAt(d), null);
            }
            setAxis(image, d, size, image.resolutions.get(0));
        }
        if (planes.size('C') != image.stored.size[PLANE_AXES[0]]) {
            image.attributes.remove("omero");
        }
        notes.addAll(image.dropLinks("the axes changed"));
    }

    private static void setAxis(NgffImage target, int axis, long size, Resolution like) {
        for (Resolution resolution : target.resolutions) {
            resolution.size[axis] = size;
            resolution.factor[axis] = 1;
            resolution.scale[axis] = like.scale[axis];
            resolution.shift[axis] = like.shift[axis];
        }
    }

    /** All coordinates stretch alike, so what lay on a pixel still does. */
    private void rescale(NgffImage target) {
        for (int d = 0; d < SPACE; d++) {
            if (target.axes[d] == null || Double.isNaN(newVoxel[d])) {
                continue;
            }
            double inImageUnits = Lengths.convert(1, Json.text(target.axes[d], "unit"), image.storedUnits[d]);
            double old = image.stored.scale[d] / (Double.isNaN(inImageUnits) ? 1 : inImageUnits);
            for (Resolution resolution : target.resolutions) {
                resolution.scale[d] = newVoxel[d] * (old == 0 ? (double) image.stored.size[d] / resolution.size[d]
                        : resolution.scale[d] * target.common.scale[d] / old);
                resolution.shift[d] = old == 0 ? 0 : newVoxel[d]
                        * ((resolution.shift[d] * target.common.scale[d] + target.common.shift[d]) / old);
            }
            target.common.scale[d] = 1;
            target.common.shift[d] = 0;
            target.axes[d].addProperty("unit", newUnit);
        }
        notes.addAll(target.dropLinks("the voxel size changed"));
    }

    /** Labels can follow new axes if each of theirs is the image's, or has one step that stands for all. */
    public boolean canFollow(NgffImage labels) {
        long[] size = labels.resolutions.get(0).size;
        return !renames() || Arrays.stream(PLANE_AXES)
                .allMatch(d -> size[d] == 1 || size[d] == image.stored.size[d]);
    }

    /** Revises labels, and returns their first resolution as it is now. */
    public Volume follow(NgffImage labels, Volume stored) {
        if (rescales()) {
            rescale(labels);
        }
        Volume renamed = renames() ? rename(labels, stored) : stored;
        return cuts() ? trim.cutLabels(labels, renamed) : renamed;
    }

    private Volume rename(NgffImage labels, Volume stored) {
        Layout from = stored.layout();
        int[] last = {from.channels - 1, from.slices - 1, from.frames - 1};
        UnaryOperator<int[]> source = place -> {
            int[] before = metadata.placeInFile(place);
            return IntStream.range(0, last.length).map(i -> Math.min(before[i], last[i])).toArray();
        };
        int[] sizes = IntStream.range(0, last.length).map(i -> varies(source, i) ? planes.size(Axes.NAMES.charAt(i))
                : 1).toArray();
        for (int i = 0; i < sizes.length; i++) {
            int d = PLANE_AXES[i];
            labels.axes[d] = sizes[i] > 1 || labels.axes[d] != null ? image.axes[d] : null;
            labels.common.scale[d] = image.common.scale[d];
            labels.common.shift[d] = image.common.shift[d];
            setAxis(labels, d, sizes[i], trim == null ? image.resolutions.get(0) : trim.uncut);
        }
        notes.addAll(labels.dropLinks("the axes changed"));
        return new View(stored, new Layout(from.width, from.height, sizes[0], sizes[1], sizes[2], from.type, false)) {
            @Override
            public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
                int[] place = source.apply(new int[] {channel, slice, frame});
                stored.read(place[0], place[1], place[2], area, out, at);
            }
        };
    }

    private boolean varies(UnaryOperator<int[]> source, int axis) {
        return IntStream.range(0, (int) planes.planes()).mapToObj(planes::place).anyMatch(place -> {
            int[] first = place.clone();
            first[axis] = 0;
            return !Arrays.equals(source.apply(place), source.apply(first));
        });
    }
}
