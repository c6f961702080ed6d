package gpf.pipeline.task;

import gpf.image.Layout;
import gpf.image.Lengths;
import gpf.pipeline.options.NumberList;
import gpf.support.Numbers;
import gpf.support.Words;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** What a run does, in sentences for a biologist and in the image's own units. */
public final class PlainSummary {
    private static final int MOST_LISTED = 4;

    private final Layout layout;
    private final Calibration calibration;
    private final int[] chosen;
    /** By channel; null, or NaN, if it was not measured. */
    private final double[] noise;
    /** In pixels along x, y, z and t: for all channels, or for each. */
    private final double[][] widths;
    /** By channel; null for the denoiser. */
    private final double[] sigmaRanges;

    PlainSummary(TaskInput input, double[] noise, double[][] widths, double[] sigmaRanges) {
        layout = input.layout;
        calibration = input.metadata.calibration;
        chosen = input.channels.chosen;
        this.noise = noise;
        this.widths = widths;
        this.sigmaRanges = sigmaRanges;
    }

    /** The name of the unit of an image's intensities. */
    public static String intensityUnit(Calibration calibration) {
        return calibration.getValueUnit().equals(Calibration.DEFAULT_VALUE_UNIT) ? "grey levels"
                : calibration.getValueUnit();
    }

    /** The user may know that the slices are the frames of a time-lapse. */
    public String text(boolean slicesAreTimes) {
        return ((noise == null ? "" : "Noise: " + intensities(noise, 2) + ". ") + smoothing(slicesAreTimes)).trim();
    }

    /** The same without the noise. */
    String smoothing(boolean slicesAreTimes) {
        StringJoiner text = new StringJoiner(" ");
        if (Arrays.stream(sigmaRanges == null ? noise : sigmaRanges).allMatch(value -> value == 0) || !uses(0)) {
            return text.toString();
        }
        boolean calibrated = Lengths.isCalibrated(calibration);
        text.add("Smooths over about " + (calibrated ? length(0, calibration.pixelWidth, calibration.getUnit())
                : steps(0, "pixel")) + (sigmaRanges == null ? ", and further where the image is flat." : "."));
        if (uses(2)) {
            text.add(slicesAreTimes ? neighbours("time points", steps(2, "frame")) : neighbours("slices",
                    calibrated && calibration.pixelDepth != 1
                    ? length(2, calibration.pixelDepth, calibration.getZUnit()) : steps(2, "slice")));
        }
        if (uses(3)) {
            text.add(neighbours("time points", steps(3, "frame")));
        } else if (!uses(2) && layout.slices * layout.frames > 1) {
            text.add("Each plane is treated alone.");
        }
        if (sigmaRanges != null) {
            text.add("Differences up to about " + intensities(sigmaRanges, 3) + " are smoothed, and much larger ones "
                    + "are kept as edges.");
        }
        if (chosen.length < layout.channels) {
            text.add("Only " + (chosen.length == 1 ? "channel " + (chosen[0] + 1) + " changes." : "channels "
                    + NumberList.format(chosen).replace(",", ", ").replace("-", " to ") + " change."));
        }
        return text.toString();
    }

    private boolean uses(int axis) {
        return Arrays.stream(widths).anyMatch(each -> each[axis] > 0);
    }

    private String neighbours(String planes, String width) {
        return "Uses neighbouring " + planes + (sigmaRanges == null ? " where they agree." : ", over " + width + ".");
    }

    private String length(int axis, double step, String unit) {
        return along(axis, step) + " " + Lengths.symbol(unit);
    }

    private String steps(int axis, String noun) {
        return Words.counted(along(axis, 1), noun);
    }

    private String along(int axis, double step) {
        return span(Arrays.stream(widths).mapToDouble(each -> Math.abs(each[axis] * step)).filter(width -> width > 0)
                .toArray(), 2);
    }

    private String intensities(double[] byChannel, int digits) {
        double[] values = Arrays.stream(chosen).mapToDouble(channel -> byChannel[channel]).filter(Double::isFinite)
                .toArray();
        List<String> each = Arrays.stream(values).mapToObj(value -> Numbers.format(Numbers.rounded(value, digits)))
                .collect(Collectors.toList());
        boolean alike = each.stream().allMatch(each.get(0)::equals);
        return (alike || values.length > MOST_LISTED ? span(values, digits) : Words.enumerated(each)) + " "
                + intensityUnit(calibration)
                + (values.length < chosen.length ? " (where it was measured)" : alike ? "" : " (by channel)");
    }

    private static String span(double[] values, int digits) {
        return span(Arrays.stream(values).filter(Double::isFinite).summaryStatistics(), digits);
    }

    /** As in "2" and "1.5 to 2"; "0" if there are no values. */
    public static String span(DoubleSummaryStatistics all, int digits) {
        return all.getCount() == 0 ? "0" : DoubleStream.of(all.getMin(), all.getMax())
                .mapToObj(end -> Numbers.format(Numbers.rounded(end, digits))).distinct()
                .collect(Collectors.joining(" to "));
    }
}
