package gpf.pipeline.batch;

import gpf.Border;
import gpf.Kernel;
import gpf.image.Provenance;
import gpf.pipeline.options.GuideChoice;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.pipeline.options.Values;
import gpf.pipeline.report.ImageRecord;
import gpf.pipeline.task.PlainSummary;
import gpf.pipeline.task.RunRecord;
import gpf.support.Numbers;
import gpf.support.Product;
import gpf.support.Words;
import ij.util.Tools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paragraph for a paper's methods section, on results that were made alike. It tells what was really done. */
final class MethodsParagraph {

    private static final String BILATERAL_CITATION = "C. Tomasi and R. Manduchi, \"Bilateral Filtering for Gray and "
            + "Color Images\", IEEE International Conference on Computer Vision, 1998.";
    private static final String RANGE = Option.SIGMA_RANGE.key();

    private final GivenOptions given;
    private final Options options;
    private final String version;
    private final List<ImageRecord> all = new ArrayList<>();
    /** Those of which at least one channel was changed. */
    private final List<ImageRecord> changed = new ArrayList<>();
    private final StringJoiner text = new StringJoiner(" ");

    private MethodsParagraph(GivenOptions given, String version) {
        this.given = given;
        this.version = version;
        options = given.options;
    }

    /** A paragraph for each version and each set of options. A result that does not tell its own is in none. */
    static Map<String, List<ImageRecord>> of(List<ImageRecord> results) {
        List<MethodsParagraph> paragraphs = new ArrayList<>();
        Map<List<String>, Optional<MethodsParagraph>> byFacts = new HashMap<>();
        String each = Option.MEASURE_ON.defaultValue();
        for (ImageRecord result : results) {
            boolean once = !result.facts.getOrDefault(Option.MEASURE_ON.key(), each).equals(each);
            byFacts.computeIfAbsent(Stream.concat(Stream.of(Provenance.VERSION, RunRecord.GIVEN),
                    Option.MEASUREMENTS.stream().filter(option -> once).map(Option::key)).map(result.facts::get)
                    .collect(Collectors.toList()), key -> GivenOptions.of(result.facts)
                    .map(given -> find(paragraphs, given, result.facts.get(Provenance.VERSION))))
                    .ifPresent(paragraph -> paragraph.add(result));
        }
        Map<String, List<ImageRecord>> texts = new LinkedHashMap<>();
        paragraphs.forEach(paragraph -> texts.computeIfAbsent(paragraph.write(), text -> new ArrayList<>())
                .addAll(paragraph.all));
        return texts;
    }

    private static MethodsParagraph find(List<MethodsParagraph> paragraphs, GivenOptions given, String version) {
        for (MethodsParagraph paragraph : paragraphs) {
            if (Objects.equals(paragraph.version, version) && paragraph.given.differences(given).isEmpty()) {
                return paragraph;
            }
        }
        paragraphs.add(new MethodsParagraph(given, version));
        return paragraphs.get(paragraphs.size() - 1);
    }

    private void add(ImageRecord result) {
        all.add(result);
        if (changedChannels(result) > 0) {
            changed.add(result);
        }
    }

    private static double[] numbers(ImageRecord result, String key) {
        String[] words = result.facts.getOrDefault(key, "").split(" ");
        double[] numbers = new double[words.length];
        Arrays.setAll(numbers, index -> Tools.parseDouble(words[index]));
        return numbers;
    }

    /** In both modes, one that is copied has a range sigma of 0. */
    private static long changedChannels(ImageRecord result) {
        return Arrays.stream(numbers(result, RANGE)).filter(range -> range > 0).count();
    }

    private long chosenChannels(ImageRecord result) {
        return IntStream.range(0, numbers(result, RANGE).length).filter(options.get(Option.CHANNELS)::includes).count();
    }

    private DoubleSummaryStatistics used(String key) {
        return changed.stream().flatMapToDouble(result -> Arrays.stream(numbers(result, key)))
                .filter(value -> value > 0).summaryStatistics();
    }

    private boolean uses(int axis) {
        return used(RunRecord.sigmaKey(axis)).getCount() > 0;
    }

    /** How many of the changed results have such a fact; one that lacks it counts as empty. */
    private long count(String key, Predicate<String> test) {
        return changed.stream().map(result -> result.facts.getOrDefault(key, "")).filter(test).count();
    }

    private String write() {
        String product = Product.NAME + " " + version;
        if (changed.isEmpty()) {
            return (options.denoises() ? Product.DENOISER_NAME + " (" + product + ")" : product) + " left "
                    + (all.size() == 1 ? "the image" : "all " + all.size() + " images") + " unchanged.";
        }
        String references = options.denoises() ? describeDenoiser(product) : describeFilter(product);
        describeParts();
        long floats = count(Option.OUTPUT_TYPE.key(), "float"::equalsIgnoreCase);
        if (floats > 0) {
            text.add((floats == changed.size() ? "Results" : "For images of few counts, results")
                    + " were stored as 32-bit floating-point values.");
        }
        return text + references;
    }

    private void describeParts() {
        if (options.text(Option.REGION) != null) {
            text.add("Only the region " + options.text(Option.REGION) + " was taken, counted from 0.");
        }
        if (changed.stream().anyMatch(result -> chosenChannels(result) < numbers(result, RANGE).length)) {
            text.add("Of the channels, only " + listed(Option.CHANNELS) + " changed, and the others were copied.");
        }
        long partly = changed.stream().filter(result -> changedChannels(result) < chosenChannels(result)).count();
        if (partly > 0) {
            text.add("In " + Words.counted(String.valueOf(partly), "image") + ", at least one channel had no noise to "
                    + "remove, and was left unchanged.");
        }
        if (changed.size() < all.size()) {
            text.add("Of the " + all.size() + " images, " + (all.size() - changed.size()) + " had no noise to remove, "
                    + "and stayed unchanged.");
        }
    }

    private String listed(Option<?> option) {
        return String.join(" ", Values.words(options.text(option))).replaceAll(" ?, ?| ", ", ");
    }

    /** Returns the references, of which it has none: no paper describes it. */
    private String describeDenoiser(String product) {
        text.add("Images were denoised with " + Product.DENOISER_NAME + " (" + product + "), which smooths each place "
                + "according to a model of the noise by brightness, at a strength of "
                + listed(Option.STRENGTH).replaceAll("(?i)auto", Option.STRENGTH.defaultValue())
                + (options.get(Option.STRENGTH).size() > 1 ? ", by channel." : "."));
        List<Option<?>> fixed = new ArrayList<>(Option.MEASUREMENTS);
        fixed.removeIf(given::isDefault);
        List<Option<?>> open = new ArrayList<>(Option.MEASUREMENTS);
        open.removeIf(option -> !options.leavesOpen(option));
        if (!fixed.isEmpty()) {
            text.add("All images were treated with the same given values (" + values(fixed, options::text) + ").");
        }
        String what = fixed.isEmpty() ? "The noise was" : "The other values of the model were";
        if (!open.isEmpty() && given.common.isEmpty()) {
            text.add(what + " measured in each image and channel.");
        } else if (!open.isEmpty()) {
            text.add(what + " measured once, on " + (given.measureOn().equalsIgnoreCase(BatchSettings.SAMPLE)
                    ? "a sample of the images" : "a reference image") + ", and all images were treated with the same "
                    + "values (" + values(open, given.common::get) + ").");
        }
        text.add(!uses(2) && !uses(3) ? "Each plane was treated alone." : "Neighbouring " + (!uses(3) ? "slices"
                : uses(2) ? "slices and time points" : "time points") + " were used where they agreed.");
        text.add("Hot pixels were " + (options.get(Option.HOT_PIXELS) == Option.Hot.KEEP ? "kept." : "removed."));
        return "";
    }

    private static String values(List<Option<?>> some, Function<Option<?>, String> value) {
        return some.stream().map(option -> option.key() + " " + value.apply(option)).collect(Collectors.joining(", "));
    }

    /** Returns the references. */
    private String describeFilter(String product) {
        GuideChoice.Kind guide = guide();
        // Where it is not known how a result was computed, either way may have been taken.
        OptionalInt degree = options.get(Option.DEGREE);
        boolean polynomials = degree.isPresent()
                || count(RunRecord.COMPUTED_BY, way -> !way.equals(RunRecord.BY_SUMS)) > 0;
        boolean sums = count(RunRecord.COMPUTED_BY, way -> !way.equals(RunRecord.BY_POLYNOMIALS)) > 0;
        text.add("Images were smoothed with a bilateral filter (Tomasi and Manduchi, 1998) in " + product + ". It was "
                + (!polynomials ? "summed directly" : "computed by Gauss-polynomial decomposition (Chaudhury, 2015)")
                + (degree.isPresent() ? " with a fixed degree of " + degree.getAsInt() + "."
                : (polynomials && sums ? " or by direct sums, as suited each pixel" : "") + ", " + bound(guide)));
        text.add((options.get(Option.KERNEL) == Kernel.BOX ? "The spatial kernel was a box with a radius of "
                : "The spatial kernel was a Gaussian with a sigma of ") + widths() + ".");
        String span = PlainSummary.span(used(RANGE), 4) + " intensity units";
        text.add(given.isDefault(Option.SIGMA_RANGE) ? "The range sigma was chosen from the noise of each image"
                + (guide == GuideChoice.Kind.LUMINANCE ? "" : " and channel") + ", and was " + span + "."
                : "The range sigma was " + listed(Option.SIGMA_RANGE) + " intensity units"
                + (options.get(Option.SIGMA_RANGE).size() > 1 ? ", by channel" : "")
                + (options.leavesOpen(Option.SIGMA_RANGE) ? ", where auto was chosen from each image's noise." : "."));
        if (guide == GuideChoice.Kind.CHANNELS) {
            text.add("All channels had one weight, from the Euclidean distance over them in range sigmas.");
        } else if (guide != GuideChoice.Kind.NONE) {
            text.add("Edges were taken from " + (guide == GuideChoice.Kind.CHANNEL ? "channel "
                    + (options.get(Option.GUIDE).channel + 1) : guide == GuideChoice.Kind.LUMINANCE ? "the luminance"
                    : "a guide image") + ".");
        }
        Border border = options.get(Option.BORDER);
        text.add(border == Border.IGNORE ? "Pixels beyond the border were ignored." : "Images were extended by "
                + (border == Border.MIRROR ? "mirroring." : "repeating their last pixels."));
        return "\n\n" + BILATERAL_CITATION + (polynomials ? "\n" + Product.CITATION : "");
    }

    /** None where it had no effect. */
    private GuideChoice.Kind guide() {
        GuideChoice guide = options.get(Option.GUIDE);
        boolean idle = changed.stream().allMatch(result -> guide.kind == GuideChoice.Kind.CHANNELS
                ? changedChannels(result) == 1 : changedChannels(result) == 1 && isOwnGuide(result));
        return idle ? GuideChoice.Kind.NONE : guide.kind;
    }

    private boolean isOwnGuide(ImageRecord result) {
        int channel = options.get(Option.GUIDE).channel;
        double[] ranges = numbers(result, RANGE);
        return channel >= 0 && channel < ranges.length && ranges[channel] > 0;
    }

    private String bound(GuideChoice.Kind guide) {
        boolean guided = guide != GuideChoice.Kind.NONE && guide != GuideChoice.Kind.CHANNELS;
        boolean whole = count(RunRecord.PIXEL_TYPE, type -> !type.startsWith("float")) > 0;
        return "with an error of at most " + Numbers.format(options.get(Option.TOLERANCE)) + " times the "
                + (!guided ? "range sigma" : "standard deviation of the channel"
                + (changed.stream().anyMatch(this::isOwnGuide) ? " (in the guide channel, the range sigma)" : ""))
                + " at any pixel, plus " + (whole ? "up to half a grey level from rounding to whole numbers."
                : "the rounding of floating-point numbers.");
    }

    private String widths() {
        List<String> widths = new ArrayList<>();
        String x = width(0, "pixel");
        String y = width(1, "pixel");
        widths.add(x.equals(y) ? x + " in x and y" : x + " in x, " + y + " in y");
        if (uses(2)) {
            widths.add(width(2, "slice") + " in z");
        }
        if (uses(3)) {
            widths.add(width(3, "frame") + " in time");
        }
        return String.join(", and ", widths) + (widths.size() > 1 ? "" : ", and each plane was treated alone");
    }

    private String width(int axis, String noun) {
        return Words.counted(PlainSummary.span(used(RunRecord.sigmaKey(axis)), 4), noun);
    }
}
