package gpf.pipeline.batch;

import gpf.image.Layout;
import gpf.image.Lengths;
import gpf.image.Metadata;
import gpf.image.Volume;
import gpf.pipeline.options.NumberList;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.support.Refusal;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The options that choose series and override what a file says. Immutable. */
final class ReadOptions {
    private static final String LENGTH = "((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,2})?)";
    private static final String BETWEEN = "(?: ?[,x/] ?| )";
    private static final Pattern VOXEL = Pattern.compile(LENGTH + "(?:" + BETWEEN + LENGTH + "(?:" + BETWEEN + LENGTH
            + ")?)? ?(\\p{L}*)");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<![\\d.])(?<![eE][-+]?)\\d++,\\d++(?!\\.)");

    private final AxesOverride axes;
    private final RegionChoice region;
    private final String voxelText;
    /** Width, height and perhaps depth; null if the file's count. */
    private double[] voxel;
    private String unit;
    private final NumberList series;

    ReadOptions(Options options) {
        String axesText = options.get(Option.AXES);
        axes = axesText == null ? null : new AxesOverride(axesText);
        String regionText = options.get(Option.REGION);
        region = regionText == null ? null : new RegionChoice(regionText);
        voxelText = options.get(Option.VOXEL_SIZE);
        if (voxelText != null) {
            parseVoxel();
        }
        series = options.get(Option.SERIES);
    }

    /** Two sizes that differ might be x and y, or xy and z. */
    private void parseVoxel() {
        Matcher comma = DECIMAL_COMMA.matcher(voxelText);
        if (comma.find() && !voxelText.matches(LENGTH + "," + LENGTH + "," + LENGTH + " ?\\p{L}*")) {
            throw new Refusal(Option.VOXEL_SIZE, ": the comma in \"" + voxelText
                    + "\" may be a decimal comma or stand between two sizes. Write decimal points, and spaces between "
                    + "the sizes, as in 1.5 1.5 2.");
        }
        Matcher parts = VOXEL.matcher(voxelText);
        voxel = !parts.matches() ? new double[1] : IntStream.rangeClosed(1, 3).mapToObj(parts::group)
                .filter(Objects::nonNull).mapToDouble(Double::parseDouble).toArray();
        unit = !parts.matches() || parts.group(4).isEmpty() ? "um" : parts.group(4);
        boolean ambiguous = voxel.length == 2 && voxel[0] != voxel[1];
        if (ambiguous || Arrays.stream(voxel).anyMatch(size -> size <= 0 || Double.isInfinite(size))
                || Double.isNaN(Lengths.convert(1, unit, "um"))) {
            throw Option.VOXEL_SIZE.refusal("one size for x and y, or three for x, y and z, above 0 and with "
                    + "decimal points, then perhaps a unit of length", voxelText);
        }
    }

    /** From 0. */
    int[] chosenOf(int count) {
        return series.of(count, "the file");
    }

    boolean cuts() {
        return region != null;
    }

    /** Whether the axes, the scale or the size may be others than the file's. */
    boolean overrides() {
        return axes != null || voxel != null || cuts();
    }

    /** The image as it is to be filtered. Its metadata has the region. */
    Volume apply(Volume source) {
        Volume volume = applyToWhole(source);
        volume.metadata().cutout = Optional.ofNullable(region).map(chosen -> chosen.of(volume.layout()))
                .filter(cutout -> !cutout.isWhole()).orElse(null);
        return volume;
    }

    /** The same without a region. */
    Volume applyToWhole(Volume source) {
        Volume volume = axes == null ? source : axes.apply(source);
        Metadata metadata = volume.metadata();
        requireAxes(volume);
        if (metadata.storedAxes.guess != null) {
            metadata.notes.add(metadata.storedAxes.guess);
        }
        if (voxel != null) {
            Calibration size = metadata.calibration;
            double depth = voxel.length == 3 ? voxel[2] : metadata.spacing != Metadata.Spacing.STATED ? 0
                    : Lengths.convert(size.pixelDepth, size.getZUnit(), unit);
            metadata.setPixelSize(voxel[0], voxel[Math.min(1, voxel.length - 1)], unit);
            metadata.rescaled = true;
            size.setYUnit(null);
            size.setZUnit(null);
            size.pixelDepth = 1;
            metadata.spacing = Metadata.Spacing.UNKNOWN;
            metadata.setSpacing(depth, unit);
            metadata.notes.add("The voxel size is that of voxel_size=" + voxelText + ".");
        }
        return volume;
    }

    /** A guide gets the axes option only if it has as many planes as the image, and does not name them. */
    Volume applyToGuide(Volume guide, Layout image) {
        boolean alike = axes != null && guide.metadata().storedAxes.guessed;
        if (alike && guide.layout().storedPlanes() == image.storedPlanes()) {
            return axes.apply(guide);
        }
        requireAxes(guide);
        return guide;
    }

    private static void requireAxes(Volume volume) {
        if (volume.metadata().storedAxes.refusal != null) {
            throw new IllegalArgumentException(volume.metadata().storedAxes.refusal);
        }
    }
}
