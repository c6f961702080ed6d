package gpf.pipeline.batch;

import gpf.Border;
import gpf.Kernel;
import gpf.pipeline.options.GuideChoice;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.pipeline.options.Values;
import gpf.pipeline.task.PlainSummary;
import gpf.pipeline.task.RunRecord;
import gpf.support.Numbers;
import gpf.support.Product;
import gpf.support.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** The paragraph for a paper's methods section. It tells what was really used on the images so far. */
public final class MethodsParagraph {
    private static final String[] SIGMAS = {RunRecord.sigmaKey(0), RunRecord.sigmaKey(1), RunRecord.sigmaKey(2),
        RunRecord.sigmaKey(3)};
    private static final String RANGE = Option.SIGMA_RANGE.key();

    private final Options options;
    private final String measuredOn;
    /** By their keys, the values above 0 that were used. */
    private final Map<String, DoubleSummaryStatistics> used = new HashMap<>();
    private int images;
    private int floats;

    /** @param measuredOn what the noise was measured on for all files, as in "a sample of the images"; or null */
    public MethodsParagraph(Options options, String measuredOn) {
        this.options = options;
        this.measuredOn = measuredOn;
    }

    /** Takes in an image that is done, with its facts by the keys of the provenance. */
    public void add(Map<String, String> facts) {
        for (String key : Arrays.asList(SIGMAS[0], SIGMAS[1], SIGMAS[2], SIGMAS[3], RANGE)) {
            used.putIfAbsent(key, new DoubleSummaryStatistics());
            for (String word : facts.get(key).split(" ")) {
                if (Double.parseDouble(word) > 0) {
                    used.get(key).accept(Double.parseDouble(word));
                }
            }
        }
        images++;
        floats += facts.get(Option.OUTPUT_TYPE.key()).equalsIgnoreCase("float") ? 1 : 0;
    }

    /** Once an image has been added. */
    public String paragraph() {
        StringJoiner text = new StringJoiner(" ");
        if (options.denoises()) {
            describeDenoiser(text);
        } else {
            describeFilter(text);
        }
        if (floats > 0) {
            text.add((floats == images ? "Results" : "For images of few counts, results")
                    + " were stored as 32-bit floating-point values.");
        }
        return text + "\n\n" + Product.CITATION;
    }

    private boolean uses(String key) {
        return used.get(key).getCount() > 0;
    }

    private String span(String key) {
        return PlainSummary.span(used.get(key), 4);
    }

    private void describeDenoiser(StringJoiner text) {
        text.add("Images were denoised with GPF Denoise (" + Product.NAME + " " + Product.version() + "), which is "
                + "built on a bilateral filter (Chaudhury, 2015), at a strength of "
                + options.text(Option.STRENGTH) + ".");
        StringJoiner given = new StringJoiner(", ");
        for (Option<?> option : Option.MEASUREMENTS) {
            if (!options.text(option).equalsIgnoreCase(option.defaultValue())) {
                given.add(option.key() + " " + options.text(option));
            }
        }
        text.add(measuredOn != null ? "The noise was measured once, on " + measuredOn + ", and all images were treated "
                + "with the same values (" + given + ")." : given.length() == 0
                ? "The noise was measured in each image and channel." : "All images were treated with the same given "
                + "values (" + given + "), and any others were measured in each image and channel.");
        String planes = uses(SIGMAS[2]) && uses(SIGMAS[3]) ? "slices and time points" : uses(SIGMAS[2]) ? "slices"
                : "time points";
        text.add(uses(SIGMAS[2]) || uses(SIGMAS[3]) ? "Neighbouring " + planes + " were used where they agreed."
                : "Each plane was treated alone.");
        text.add("Hot pixels were " + (options.get(Option.HOT_PIXELS) == Option.Hot.KEEP ? "kept." : "removed."));
    }

    private void describeFilter(StringJoiner text) {
        GuideChoice guide = options.get(Option.GUIDE);
        boolean joint = guide.kind == GuideChoice.Kind.CHANNELS;
        boolean guided = guide.kind != GuideChoice.Kind.NONE && !joint;
        text.add("Images were smoothed with a bilateral filter (" + Product.NAME + " " + Product.version() + "), "
                + (joint ? "summed directly " : "computed by Gauss-polynomial decomposition (Chaudhury, 2015) ")
                + (options.get(Option.DEGREE).isPresent() ? "with a fixed degree of "
                + options.get(Option.DEGREE).getAsInt() : "with an error of at most "
                + Numbers.format(options.get(Option.TOLERANCE)) + " times the "
                + (guided ? "standard deviation of the image" : "range sigma") + " at any pixel") + ".");
        text.add((options.get(Option.KERNEL) == Kernel.BOX ? "The spatial kernel was a box with a radius of "
                : "The spatial kernel was a Gaussian with a sigma of ") + widths() + ".");
        boolean automatic = options.leavesOpen(Option.SIGMA_RANGE);
        text.add(automatic ? "The range sigma was chosen from the noise of each image and channel, and was "
                + span(RANGE) + " intensity units." : "The range sigma was "
                + String.join(", ", Values.words(options.text(Option.SIGMA_RANGE)))
                + " intensity units" + (options.get(Option.SIGMA_RANGE).size() > 1 ? ", by channel." : "."));
        if (joint) {
            text.add("All channels had one weight, from the Euclidean distance over them in range sigmas.");
        } else if (guided) {
            text.add("Edges were taken from " + (guide.kind == GuideChoice.Kind.CHANNEL ? "channel "
                    + (guide.channel + 1) : guide.kind == GuideChoice.Kind.LUMINANCE ? "the luminance"
                    : "a guide image") + ".");
        }
        Border border = options.get(Option.BORDER);
        text.add(border == Border.IGNORE ? "Pixels beyond the border were ignored." : "Images were extended by "
                + (border == Border.MIRROR ? "mirroring." : "repeating their last pixels."));
    }

    private String widths() {
        List<String> widths = new ArrayList<>();
        if (span(SIGMAS[0]).equals(span(SIGMAS[1]))) {
            widths.add(width(0, "pixel") + " in x and y");
        } else {
            widths.add(width(0, "pixel") + " in x, " + width(1, "pixel") + " in y");
        }
        if (uses(SIGMAS[2])) {
            widths.add(width(2, "slice") + " in z");
        }
        if (uses(SIGMAS[3])) {
            widths.add(width(3, "frame") + " in time");
        }
        return String.join(", and ", widths)
                + (uses(SIGMAS[2]) || uses(SIGMAS[3]) ? "" : ", and each plane was treated alone");
    }

    private String width(int axis, String noun) {
        return Words.counted(span(SIGMAS[axis]), noun);
    }
}
