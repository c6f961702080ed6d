package gpf.pipeline.options;

import gpf.Border;
import gpf.DenoiseSettings;
import gpf.GpfSettings;
import gpf.Kernel;
import gpf.NoiseEstimate;
import gpf.support.Product;
import gpf.support.Refusal;
import gpf.support.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;

/**
 * The one table of options. Flags and their help, macro keys, the provenance and the report's columns all follow from
 * it, in its order. Names and defaults never change.
 */
public final class Option<T> implements Term {
    static final String SIGMA_XY_RULE = "a number above 0, and at most 1000 pixels";
    private static final List<Option<?>> ALL = new ArrayList<>();

    public static final Option<String> INPUT = batch(Group.NONE, "input", Syntax.TEXT, null,
            "A TIFF, PNG or JPEG file, a Zarr store or its zip, or a folder. A store may be at https://, http:// or "
            + "s3://.").label("IN").verbatim();
    public static final Option<String> OUTPUT = batch(Group.NONE, "output", Syntax.TEXT, null,
            "A .tif, .png or .zarr, or a folder. Stores may go to s3://.").label("OUT").verbatim();
    public static final Option<String> PATTERN = batch(Group.FILES, "pattern", Syntax.TEXT, null,
            "Take only names like this, as in '*_w1.tif'.").verbatim();
    public static final Option<Boolean> RECURSIVE = flag(Scope.BATCH, Group.FILES, "recursive", "Include subfolders.");
    public static final Option<Boolean> SLICES = flag(Scope.BATCH, Group.FILES, "slices",
            "The numbered files of a folder are the slices of one volume.");
    public static final Option<String> BIO_FORMATS = new Option<>(Scope.COMMAND_LINE, Group.FILES, "bioformats",
            Syntax.TEXT, null, "A Fiji folder or a Bio-Formats jar, to read CZI, ND2, LIF and the like.").label("PATH")
            .verbatim();
    public static final Option<Boolean> NO_SIGN_REQUEST = flag(Scope.BATCH, Group.FILES, "no_sign_request",
            "Read s3:// without credentials, from a public bucket.");

    public static final Option<String> AXES = file("axes", Syntax.TEXT, null,
            "What the planes of a file are, the slowest first: ZC, T, or with sizes Z5C2.");
    public static final Option<String> VOXEL_SIZE = file("voxel_size", Syntax.TEXT, null,
            "Replaces the file's: x, y and z, then perhaps a unit other than um, as in '0.2 0.2 1'.");
    public static final Option<NumberList> SERIES = file("series", NumberList::new, NumberList.ALL,
            "Which series of a file to filter, from 1, as in 2 or 1,4-6.");
    public static final Option<String> REGION = file("region", Syntax.TEXT, null,
            "Take only this box, counted from 0 and without the ends, as in 'x=0:512 y=256:768 z=10:30'.").column(32);
    /** This and the next are null for auto. */
    public static final Option<String> FORMAT = file("format",
            Syntax.choice(Syntax.AUTO, "tiff", "ome-tiff", "ome-zarr").orAuto(null), null,
            "Of the results: tiff (ImageJ's), ome-tiff or ome-zarr. Default: ome-zarr for a store, else tiff.");
    public static final Option<String> NGFF = file("ngff", Syntax.choice(Syntax.AUTO, "0.4", "0.5").orAuto(null), null,
            "The version of an OME-Zarr result: 0.4 or 0.5. Default: the input's, else 0.4.");
    public static final Option<String> COMPRESSION = file("compression", Syntax.choice("none", "deflate"), null,
            "Of a TIFF result: none (the default) or deflate.");

    public static final Option<Mode> MODE = task(Group.MODE, "mode", Syntax.choice(Mode.values()), "filter",
            "filter, with the sigmas given; or denoise, which takes all it needs from the image.").resolved()
            .column(16);
    public static final Option<NumberList> CHANNELS = task(Group.MODE, "channels", NumberList::new, NumberList.ALL,
            "Which channels to change, from 1, as in 1,3. The others are copied.").column(33);
    public static final Option<Double> SIGMA_XY = task(Group.FILTER, "sigma_xy",
            Syntax.number(value -> value > 0, SIGMA_XY_RULE), "2",
            "Spatial sigma in x and y: above 0, at most 1000 pixels.").resolved();
    /** NaN for auto. */
    public static final Option<Double> SIGMA_Z = task(Group.FILTER, "sigma_z",
            Syntax.number(value -> value >= 0, "0 or more, or auto").orAuto(Double.NaN), "0",
            "Spatial sigma in z: 0 keeps slices apart; auto is as wide as sigma_xy, by the voxel size.").resolved();
    public static final Option<Double> SIGMA_T = task(Group.FILTER, "sigma_t",
            Syntax.number(value -> value >= 0, "0 or more"), "0",
            "Sigma in time, in frames: 0 keeps frames apart.").resolved();
    public static final Option<Units> UNITS = task(Group.FILTER, "units", Syntax.choice(Units.values()), "pixels",
            "pixels, or physical: sigma_xy and sigma_z are in the unit of the calibration.").resolved();
    public static final Option<List<Double>> SIGMA_RANGE = task(Group.FILTER, "sigma_range",
            Syntax.number(value -> value >= Double.MIN_NORMAL, "above 0, or auto").perChannel(), Syntax.AUTO,
            "Intensity differences well above this are kept as edges: a number, or auto (from the noise); or one of "
            + "these per channel, as in '40 auto'.").resolved().column(8);
    public static final Option<Double> TOLERANCE = task(Group.FILTER, "tolerance", Syntax.number(
            value -> value >= GpfSettings.MIN_TOLERANCE && value <= GpfSettings.MAX_TOLERANCE, "from 1e-5 to 0.5"),
            "0.01", "Largest error at any pixel, as a share of sigma_range: 1e-5 to 0.5.").column(9);
    /** Empty for auto. */
    public static final Option<OptionalInt> DEGREE = task(Group.FILTER, "degree", Syntax.whole(0,
            GpfSettings.MAX_DEGREE, "auto or a whole number from 0 to " + GpfSettings.MAX_DEGREE).then(OptionalInt::of)
            .orAuto(OptionalInt.empty()), Syntax.AUTO,
            "auto, or a number for the published algorithm, which keeps no tolerance.").column(10);
    public static final Option<Border> BORDER = task(Group.FILTER, "border", Syntax.choice(Border.values()), "ignore",
            "What lies beyond the image: ignore, mirror or replicate.").column(11);
    public static final Option<Kernel> KERNEL = task(Group.FILTER, "kernel", Syntax.choice(Kernel.values()), "gaussian",
            "gaussian, or box: all pixels within a box count alike, and the spatial sigmas are its radii, rounded to "
            + "whole pixels.").column(30);
    public static final Option<OutputType> OUTPUT_TYPE = task(Group.FILES, "output_type",
            Syntax.choice(OutputType.values()), "same", "same, or float for 32-bit results without rounding. If it is "
            + "left out, the denoiser takes float for an image of few counts.").column(12);
    public static final Option<GuideChoice> GUIDE = task(Group.FILTER, "guide", Syntax.TEXT.then(GuideChoice::new),
            "none", "Where edges come from: none, an image, channel:N, channels or luminance.").verbatim().column(13);

    public static final Option<List<Double>> STRENGTH = task(Group.DENOISER, "strength", Syntax.number(
            value -> value >= DenoiseSettings.MIN_STRENGTH && value <= DenoiseSettings.MAX_STRENGTH, "from 0.01 to 10")
            .perChannel(), "1", "1 removes only noise, and more is smoother: 0.01 to 10, for all channels or for each.")
            .column(17);
    public static final Option<Across> ACROSS = task(Group.DENOISER, "across", Syntax.choice(Across.values()), "z",
            "The axes along which related planes may be mixed: z, none, t or zt. With t, a stack that does not "
            + "say what its planes are is a time-lapse.").column(18);
    public static final Option<Hot> HOT_PIXELS = task(Group.DENOISER, "hot_pixels", Syntax.choice(Hot.values()), "keep",
            "Keep or remove single pixels that stand far out from their neighbours.").column(19);
    public static final Option<List<Double>> NOISE = task(Group.DENOISER, "noise", Syntax.number(
            value -> value == 0 || value >= Double.MIN_NORMAL, "0 or more, or auto").perChannel(), Syntax.AUTO,
            "The noise's standard deviation, per channel, as an earlier run reported it; or auto.").resolved()
            .column(20);
    public static final Option<List<Double>> GAIN = task(Group.DENOISER, "gain",
            Syntax.number(value -> true, "a number, or auto").perChannel(), Syntax.AUTO,
            "By how much the noise's variance grows with brightness, per channel; or auto.").resolved().column(24);
    public static final Option<List<double[]>> BRIGHTNESS = task(Group.DENOISER, "brightness", Syntax.PAIR.perChannel(),
            Syntax.AUTO, "The darkest brightness and the one at which the noise was measured, as darkest/usual per "
            + "channel; or auto.").resolved().column(25);
    public static final Option<List<double[]>> CORRELATION = task(Group.DENOISER, "correlation",
            Syntax.perAxis(NoiseEstimate.MAX_CORRELATION).perChannel(), Syntax.AUTO,
            "How the noise of neighbours correlates, as x/y/z/t per channel; or auto.").resolved().column(21);
    public static final Option<List<double[]>> SCALES = task(Group.DENOISER, "scales",
            Syntax.perAxis(NoiseEstimate.MAX_SCALE).perChannel(), Syntax.AUTO,
            "The scales of the structure in pixels as x/y/z/t, per channel; or auto.").resolved().column(22);
    public static final Option<String> MEASURE_ON = batch(Group.DENOISER, "measure_on", Syntax.TEXT, "each",
            "each, to measure the noise in each file; or, to treat all files alike, sample (of the whole input) or a "
            + "file.").verbatim().column(31);

    public static final Option<String> REPORT = batch(Group.RUNNING, "report", Syntax.choice("csv", "html"), "csv",
            "csv, for a table of a folder's files; or html, which also writes gpf-report.html, with pictures of what "
            + "was removed.");
    public static final Option<Boolean> OVERWRITE = flag(Scope.BATCH, Group.RUNNING, "overwrite",
            "Replace results that exist.");
    public static final Option<Boolean> SKIP_EXISTING = flag(Scope.BATCH, Group.RUNNING, "skip_existing",
            "Skip files that have a result; this resumes a run.");
    public static final Option<Integer> THREADS = new Option<>(Scope.COMMAND_LINE, Group.RUNNING, "threads",
            Syntax.whole(1, 1024, "from 1 to 1024"), null, "How many threads to use. Default: one per processor.")
            .label("N");
    public static final Option<String> SPARK = new Option<>(Scope.COMMAND_LINE, Group.RUNNING, "spark", Syntax.TEXT,
            null, "Run on Spark, as in spark://HOST:7077 or 'local[8]'.").label("MASTER");
    public static final Option<Boolean> VERBOSE = flag(Scope.COMMAND_LINE, Group.RUNNING, "verbose",
            "Say what each run did: bands, degrees and direct sums.");

    public static final Option<Boolean> IN_PLACE = flag(Scope.OPEN_IMAGE, Group.NONE, "in_place",
            "Change the image itself.");
    public static final Option<Boolean> THIS_PLANE = flag(Scope.OPEN_IMAGE, Group.NONE, "this_plane",
            "Take only the current slice and frame.");
    public static final Option<Boolean> IGNORE_SELECTION = flag(Scope.OPEN_IMAGE, Group.NONE, "ignore_selection",
            "Change the whole image, even if it has a selection.");
    public static final Option<String> SAVE_TO = new Option<>(Scope.OPEN_IMAGE, Group.NONE, "save_to", Syntax.TEXT,
            null, "Stream the result into this new TIFF file.").verbatim();

    /** Those that give what the denoiser would otherwise measure. */
    public static final List<Option<?>> MEASUREMENTS = Collections.unmodifiableList(
            Arrays.asList(NOISE, GAIN, BRIGHTNESS, CORRELATION, SCALES));

    /** What an option applies to, and so which front ends take it. */
    public enum Scope {
        /** What is done to an image, in every front end. */
        TASK,
        /** How a batch reads a file and writes its result. */
        FILE,
        /** Which files a batch takes, and how it runs. */
        BATCH,
        COMMAND_LINE,
        OPEN_IMAGE
    }

    /** The parts of the command line's help. A task's option of the filter or the denoiser needs that mode. */
    public enum Group { NONE, MODE, FILTER, DENOISER, FILES, RUNNING }

    /** The values of {@link #MODE}. */
    public enum Mode {
        FILTER(Product.NAME),
        DENOISE(Product.DENOISER_NAME);

        /** The name under which it speaks to a user. */
        public final String title;

        Mode(String title) {
            this.title = title;
        }
    }

    /** The values of {@link #ACROSS}. */
    public enum Across {
        Z, NONE, T, ZT;

        /** The axes are x, y, z and t. */
        public boolean includes(int axis) {
            return axis < 2 || this == ZT || this == (axis == 2 ? Z : T);
        }
    }

    /** The values of {@link #HOT_PIXELS}. */
    public enum Hot { KEEP, REMOVE }

    /** The values of {@link #UNITS}. */
    public enum Units { PIXELS, PHYSICAL }

    /** The values of {@link #OUTPUT_TYPE}. */
    public enum OutputType { SAME, FLOAT }

    public final Scope scope;
    public final Group group;
    private final String key;
    private final Syntax<T> syntax;
    private final String defaultValue;
    private final String help;
    private String label = "VALUE";
    private boolean verbatim;
    private boolean resolved;
    private int column;

    private Option(Scope scope, Group group, String key, Syntax<T> syntax, String defaultValue, String help) {
        this.scope = scope;
        this.group = group;
        this.key = key;
        this.syntax = syntax;
        this.defaultValue = defaultValue;
        this.help = help;
        ALL.add(this);
    }

    private static <V> Option<V> task(Group group, String key, Syntax<V> syntax, String defaultValue, String help) {
        return new Option<>(Scope.TASK, group, key, syntax, defaultValue, help);
    }

    private static <V> Option<V> file(String key, Syntax<V> syntax, String defaultValue, String help) {
        return new Option<>(Scope.FILE, Group.FILES, key, syntax, defaultValue, help);
    }

    private static <V> Option<V> batch(Group group, String key, Syntax<V> syntax, String defaultValue, String help) {
        return new Option<>(Scope.BATCH, group, key, syntax, defaultValue, help);
    }

    private static Option<Boolean> flag(Scope scope, Group group, String key, String help) {
        return new Option<>(scope, group, key, Syntax.FLAG, "false", help);
    }

    /** What stands for the value in the help. */
    private Option<T> label(String word) {
        label = word;
        return this;
    }

    /** For titles and paths, whose spaces count. */
    private Option<T> verbatim() {
        verbatim = true;
        return this;
    }

    /** The provenance has what the task makes of it, and not its own text. */
    private Option<T> resolved() {
        resolved = true;
        return this;
    }

    /** Its place in the report, from 1. New columns go at the end. */
    private Option<T> column(int number) {
        column = number;
        return this;
    }

    public static List<Option<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    public static List<Option<?>> of(Scope... scopes) {
        List<Option<?>> some = new ArrayList<>(ALL);
        some.removeIf(option -> !Arrays.asList(scopes).contains(option.scope));
        return some;
    }

    /** A given text without the stray spaces that typing and pasting leave. */
    String tidy(String text) {
        return verbatim ? text : scope == Scope.TASK ? Values.trim(text) : String.join(" ", Values.words(text));
    }

    T parse(String text) {
        return text == null ? null : syntax.parse(this, text);
    }

    public boolean belongsTo(Mode mode) {
        return group != (mode == Mode.FILTER ? Group.DENOISER : Group.FILTER);
    }

    @Override
    public String key() {
        return key;
    }

    /** Null if it has none. */
    public String defaultValue() {
        return defaultValue;
    }

    public String help() {
        return defaultValue == null || isFlag() ? help : help + " Default: " + defaultValue + ".";
    }

    public String label() {
        return label;
    }

    public boolean isFlag() {
        return syntax == Syntax.FLAG;
    }

    /** Whether the provenance has a line with the option's own text. */
    public boolean isRecordedAsGiven() {
        return scope == Scope.TASK && !resolved;
    }

    /** 0 if the report has none for it. */
    public int column() {
        return column;
    }

    /** For a message: this option at one of its values. */
    public Term at(String value) {
        return Term.of(key, value);
    }

    public Refusal refusal(String rule, String text) {
        return Values.refusal(this, rule, text, "");
    }
}
