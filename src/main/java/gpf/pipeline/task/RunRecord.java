package gpf.pipeline.task;

import gpf.Finding;
import gpf.RunSummary;
import gpf.Warnings;
import gpf.image.Channel;
import gpf.image.Layout;
import gpf.image.Provenance;
import gpf.image.Region;
import gpf.pipeline.options.MacroText;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.pipeline.report.Inspection;
import gpf.support.Addresses;
import gpf.support.Message;
import gpf.support.Notes;
import gpf.support.Numbers;
import gpf.support.PixelType;
import gpf.support.Product;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The parameters that a task really uses, and what there is to say about it. */
public final class RunRecord {
    /** The key of the denoiser's verdict, per channel, on what it removed. */
    public static final String REMOVED = "removed";
    public static final String MACRO = "macro";
    /** The options of a batch as its user gave them, with nothing that was measured. */
    public static final String GIVEN = "given";
    /** These two are for reports, and not in the provenance. */
    public static final String PIXEL_TYPE = "pixel_type";
    public static final String COMPUTED_BY = "computed_by";
    /** The values of {@link #COMPUTED_BY}. A run that took both ways has both words. */
    public static final String BY_POLYNOMIALS = "gpf";
    public static final String BY_SUMS = "sums";


    private final Options options;
    private final Layout layout;
    /** By the keys of the provenance. */
    private final Map<String, String> facts = new LinkedHashMap<>();
    /** Of the options that were, or might have been, measured. */
    private final Map<String, String> measured = new LinkedHashMap<>();
    private final Map<String, String> repeat;
    private final Notes notes = new Notes();
    private RunSummary work = RunSummary.EMPTY;
    private PlainSummary plainSummary;
    private Inspection inspection;
    private boolean fewCounts;
    private PixelType resultType;
    private boolean partlyUnseen;

    RunRecord(Options options, Layout layout) {
        this.options = options;
        this.layout = layout;
        repeat = Addresses.hidden(options.toMap());
        repeat.remove(Option.MODE.key());
    }

    /** The key of the spatial sigma along x, y, z or t. */
    public static String sigmaKey(int axis) {
        return "sigma_" + "xyzt".charAt(axis) + "_pixels";
    }

    static String join(double[] values) {
        return Arrays.stream(values).mapToObj(Numbers::format).collect(Collectors.joining(" "));
    }

    /** Adds a line to the provenance. */
    public void set(String key, String value) {
        facts.put(key, value);
    }

    /** The spatial sigmas of all channels, or of each; and the range sigma of each. */
    void setSigmas(double[][] sigmas, double[] sigmaRanges) {
        IntStream.range(0, 4).forEach(axis -> set(sigmaKey(axis),
                join(Arrays.stream(sigmas).mapToDouble(each -> Numbers.rounded(each[axis], 6)).toArray())));
        set(Option.SIGMA_RANGE.key(), join(sigmaRanges));
    }

    /** @param again the value of the option that repeats the run */
    void setMeasured(Option<?> option, String value, String again) {
        set(option.key(), value);
        measured.put(option.key(), value);
        repeat.put(option.key(), again);
    }

    /** For a run on one of several planes, which is named as in "slice 3". */
    public void setPlane(String plane) {
        set("plane", plane);
        repeat.put(Option.THIS_PLANE.key(), null);
    }

    public Option.Mode mode() {
        return options.get(Option.MODE);
    }

    void setFewCounts() {
        fewCounts = true;
    }

    /** Whether a channel is too dim for the input's type. */
    public boolean hasFewCounts() {
        return fewCounts;
    }

    void setFloats() {
        repeat.put(Option.OUTPUT_TYPE.key(), "float");
    }

    /** The pieces are those of {@link Message#note}. */
    public void note(Object... pieces) {
        notes.add(pieces);
    }

    /** One of the pieces is {@link Notes#CHANNEL}. */
    void noteOn(int channel, Object... pieces) {
        notes.addOn(channel, pieces);
    }

    void setPlainSummary(PlainSummary summary) {
        plainSummary = summary;
    }

    /** Once the task is measured. */
    public PlainSummary plainSummary() {
        return plainSummary;
    }

    void setInspection(Inspection ofResult) {
        inspection = ofResult;
    }

    /** Null unless there is a report. */
    public Inspection inspection() {
        return inspection;
    }

    void add(RunSummary ofChannel) {
        work = work.plus(ofChannel);
    }

    /** @param resumed whether a part of the result had been computed before */
    void conclude(PixelType type, boolean resumed) {
        resultType = type;
        partlyUnseen = resumed;
    }

    /** What was used, by the key of the provenance; empty if it plays no part in this mode. */
    public String fact(String key) {
        switch (key) {
            case Provenance.VERSION:
                return Product.version();
            case PIXEL_TYPE:
                return resultType.name().toLowerCase(Locale.ROOT);
            case COMPUTED_BY:
                return options.denoises() ? "" : ((partlyUnseen || work.bands() > 0 ? BY_POLYNOMIALS : "") + " "
                        + (partlyUnseen || work.directShare() > 0 ? BY_SUMS : "")).trim();
            default:
                return facts.containsKey(key) ? facts.get(key) : Option.all().stream()
                        .filter(option -> option.key().equals(key) && option.scope == Option.Scope.TASK
                        && option.belongsTo(mode())).map(this::text).findAny().orElse("");
        }
    }

    private String text(Option<?> option) {
        return repeat.getOrDefault(option.key(), options.text(option));
    }

    /** Whether anything comes from the image. */
    public boolean isAuto() {
        return options.denoises() || options.leavesOpen(Option.SIGMA_RANGE);
    }

    /** The main values; the denoiser's as the options that give them back. */
    public String summary() {
        return options.denoises() ? MacroText.format(measured)
                : Option.SIGMA_RANGE.key() + " " + fact(Option.SIGMA_RANGE.key());
    }

    /** The image properties from which a macro reads the values of the latest run. */
    public Map<String, String> properties() {
        Map<String, String> properties = new LinkedHashMap<>();
        properties.put(Provenance.PREFIX + Option.SIGMA_RANGE.key(), fact(Option.SIGMA_RANGE.key()));
        measured.forEach((key, value) -> properties.put(Provenance.PREFIX + key, value));
        if (facts.containsKey(REMOVED)) {
            properties.put(Provenance.PREFIX + REMOVED, facts.get(REMOVED));
        }
        return properties;
    }

    /** What a user should be told; complete after the run. */
    public List<Message> notes() {
        List<Message> all = notes.all(layout.channels);
        if (work.findings().contains(Finding.SERIES_BROKE_DOWN)) {
            all.add(Message.warning(Warnings.ofSeries(work)));
        }
        return all;
    }

    /** The same for someone who is shown the plain summary. */
    public List<Message> notesBesideSummary() {
        List<Message> all = notes();
        all.removeIf(note -> note.kind == Message.Kind.MIXING);
        return all;
    }

    /** Degrees, bands and the share of direct sums; complete after the run. */
    public String work() {
        return work.toString();
    }

    /** Lines for the result's Info. */
    public String provenance(Region region) {
        StringBuilder text = new StringBuilder();
        BiConsumer<String, String> line = (key, value) -> text.append(Provenance.line(key, value));
        line.accept(Provenance.VERSION, Product.version());
        facts.forEach(line);
        Option.all().stream().filter(option -> option.isRecordedAsGiven() && option.belongsTo(mode()))
                .forEach(option -> line.accept(option.key(), text(option)));
        if (!region.coversPlanesOf(layout)) {
            Rectangle bounds = Channel.area(region.interval);
            line.accept("selection_bounds", bounds.x + " " + bounds.y + " " + bounds.width + " " + bounds.height);
        }
        notes().forEach(note -> line.accept(Provenance.NOTE, note.toString()));
        line.accept(MACRO, "run(" + MacroText.arguments(options.denoises() ? Product.DENOISE_LABEL
                : Product.FILTER_LABEL, repeat) + ");");
        return text.toString();
    }
}
