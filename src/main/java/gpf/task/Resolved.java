package gpf.task;

import gpf.engine.tile.Tally;
import gpf.noise.AutoRange;
import gpf.options.GuideChoice;
import gpf.options.MacroText;
import gpf.options.Option;
import gpf.options.Options;
import gpf.options.Product;
import gpf.options.Values;
import gpf.volume.Channel;
import gpf.volume.Layout;
import gpf.volume.Region;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The parameters that a task really uses, and what there is to say about it. */
public final class Resolved {
    /** The image property from which a macro reads the range sigmas of the latest run. */
    public static final String SIGMA_RANGE_PROPERTY = "gpf.sigma_range";

    private final Options options;
    private final Layout layout;
    private final double[] sigmas;
    /** 0 where a channel is left as it is. */
    private final double[] sigmaRanges;
    private final double[] noise;
    private final List<String> notes = new ArrayList<>();
    private final Tally tally = new Tally();

    Resolved(Options options, Layout layout, double[] sigmas) {
        this.options = options;
        this.layout = layout;
        this.sigmas = sigmas;
        double[] given = options.get(Option.SIGMA_RANGE);
        if (given.length > 1 && given.length != layout.channels) {
            throw new IllegalArgumentException("sigma_range has " + given.length + " values, but the image has "
                    + layout.channels + (layout.channels == 1 ? " channel" : " channels"));
        }
        sigmaRanges = IntStream.range(0, layout.channels)
                .mapToDouble(channel -> given.length == 0 ? 0 : given[channel % given.length]).toArray();
        noise = new double[layout.channels];
        if (options.get(Option.SIGMA_Z) > 0 && layout.slices == 1 && layout.frames > 1) {
            note("sigma_z has no effect, because the planes of this image are frames. Use sigma_t to mix them.");
        }
        if (options.get(Option.SIGMA_T) > 0 && layout.frames == 1 && layout.slices > 1) {
            note("sigma_t has no effect, because the planes of this image are slices. Use sigma_z to mix them.");
        }
    }

    void setAuto(int channel, AutoRange measured) {
        sigmaRanges[channel] = Values.rounded(measured.sigmaRange, 3);
        noise[channel] = Values.rounded(measured.noise, 3);
        if (measured.sigmaRange == 0) {
            note("No noise was found in " + (options.get(Option.GUIDE).kind == GuideChoice.Kind.NONE ? ""
                    : "the guide of ")
                    + (layout.channels == 1 ? "the image" : "channel " + (channel + 1))
                    + ", so it is unchanged. Give sigma_range a number to filter it anyway.");
        }
    }

    void note(String text) {
        notes.add(text);
    }

    void add(Tally ofChannel) {
        tally.add(ofChannel);
    }

    double sigmaRange(int channel) {
        return sigmaRanges[channel];
    }

    public boolean isAuto() {
        return options.get(Option.SIGMA_RANGE).length == 0;
    }

    /** One value per channel. */
    public String sigmaRanges() {
        return join(sigmaRanges);
    }

    /** In pixels; the axes are x, y, z and t. */
    public String sigma(int axis) {
        return Values.format(Values.rounded(sigmas[axis], 6));
    }

    /** What a user should be told; complete after the run. */
    public List<String> notes() {
        List<String> all = new ArrayList<>(notes);
        all.addAll(tally.warnings());
        return all;
    }

    /** Degrees, bands and the share of direct sums; complete after the run. */
    public String work() {
        return tally.toString();
    }

    /** Lines for the result's Info. */
    public String provenance(Region region) {
        Map<String, String> repeat = options.toMap();
        if (isAuto() && Arrays.stream(sigmaRanges).allMatch(value -> value > 0)) {
            repeat.put(Option.SIGMA_RANGE.key(), sigmaRanges());
        }
        StringBuilder text = new StringBuilder();
        BiConsumer<String, String> line = (key, value) -> text.append("gpf.").append(key).append(" = ")
                .append(value.replaceAll("\\R", " ")).append('\n');
        line.accept("version", Product.version());
        for (int axis = 0; axis < sigmas.length; axis++) {
            line.accept("sigma_" + "xyzt".charAt(axis) + "_pixels", sigma(axis));
        }
        line.accept(Option.SIGMA_RANGE.key(), sigmaRanges());
        if (isAuto()) {
            line.accept("noise", join(noise));
        }
        Option.all().stream().filter(Option::isRecordedAsGiven)
                .forEach(option -> line.accept(option.key(), options.text(option)));
        if (!region.coversPlanesOf(layout)) {
            Rectangle bounds = Channel.area(region.interval);
            line.accept("selection_bounds", bounds.x + " " + bounds.y + " " + bounds.width + " " + bounds.height);
        }
        notes().forEach(note -> line.accept("note", note));
        line.accept("macro", "run(" + MacroText.arguments(Product.FILTER_LABEL, repeat) + ");");
        return text.toString();
    }

    private static String join(double[] values) {
        return Arrays.stream(values).mapToObj(Values::format).collect(Collectors.joining(" "));
    }
}
