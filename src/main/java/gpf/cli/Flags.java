package gpf.cli;

import gpf.folders.BatchSettings;
import gpf.options.FileOption;
import gpf.options.Option;
import gpf.support.Product;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The flags of the command line, and its help, which groups them by their job. */
final class Flags {
    static final String THREADS = "threads";
    static final String VERBOSE = "verbose";
    static final String BIO_FORMATS = "bioformats";
    static final String SPARK = "spark";

    private static final String FILTER = "The filter (--mode filter), which smooths as much as you say:";
    private static final String DENOISER = "The denoiser (--mode denoise), which needs none of its flags:";
    private static final String FILES = "Files:";
    private static final String RUNNING = "Running:";

    private final CommandSpec spec = CommandSpec.create().name("gpf").version(Product.NAME + " " + Product.version());
    /** By their headings. */
    private final Map<String, List<OptionSpec>> groups = new LinkedHashMap<>();

    private Flags() {
        spec.usageMessage().sortOptions(false).width(100).longOptionsMaxWidth(24).customSynopsis("gpf IN OUT [flags]")
                .description("Denoises microscopy, or smooths it with a bilateral filter of guaranteed error.%n")
                .footer("%nThe exit code is 0 if all went well, 1 if a file failed, and 2 for wrong usage.",
                        "%nExamples:",
                        "  Denoise one stack:",
                        "    gpf cells.tif denoised.tif --mode denoise",
                        "  Denoise all files of a folder alike, and get a report with pictures:",
                        "    gpf night/ denoised/ --mode denoise --measure-on sample --report html",
                        "  Smooth a volume in 3D, and keep the edges that are well above 40 grey levels:",
                        "    gpf cells.tif smoothed.tif --sigma-xy 2 --sigma-z auto --sigma-range 40");
        addPositional("0", "IN", "A TIFF, PNG or JPEG file, a Zarr store or its zip, or a folder. A store may be at "
                + "https://, http:// or s3://.");
        addPositional("1", "OUT", "A .tif, .png or .zarr, or a folder. Stores may go to s3://.");
        add("", Option.MODE);
        for (Option<?> option : Option.all()) {
            if (option.belongsTo(Option.Mode.FILTER) != option.belongsTo(Option.Mode.DENOISE)) {
                add(option.belongsTo(Option.Mode.FILTER) ? FILTER : DENOISER, option);
            }
        }
        add(DENOISER, flag(BatchSettings.MEASURE_ON, String.class, "each, to measure the noise in each file; or, to "
                + "treat all files alike, sample (of the whole input) or a file. Default: each."));
        addFiles();
        addRunning();
    }

    static CommandLine commandLine() {
        Flags flags = new Flags();
        CommandLine line = new CommandLine(flags.spec);
        line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, flags::list);
        return line;
    }

    private String list(Help help) {
        StringBuilder text = new StringBuilder();
        groups.forEach((heading, options) -> text.append(heading.isEmpty() ? ""
                : help.createHeading("%n" + heading + "%n")).append(help.optionListExcludingGroups(options)));
        return text.toString();
    }

    private void addFiles() {
        add(FILES, flag(BatchSettings.PATTERN, String.class, "Take only names like this, as in '*_w1.tif'."));
        add(FILES, flag(BatchSettings.RECURSIVE, boolean.class, "Include subfolders."));
        add(FILES, flag(BatchSettings.SLICES, boolean.class,
                "The numbered files of a folder are the slices of one volume."));
        add(FILES, flag(BIO_FORMATS, String.class, "A Fiji folder or a Bio-Formats jar, to read CZI, ND2, LIF and the "
                + "like.").paramLabel("PATH"));
        add(FILES, flag(BatchSettings.NO_SIGN_REQUEST, boolean.class,
                "Read s3:// without credentials, from a public bucket."));
        for (FileOption option : FileOption.values()) {
            add(FILES, flag(option.key(), String.class, option.help()));
        }
        add(FILES, Option.OUTPUT_TYPE);
    }

    private void addRunning() {
        add(RUNNING, flag(BatchSettings.REPORT, String.class, "csv, for a table of a folder's files; or html, which "
                + "also writes gpf-report.html, with pictures of what was removed. Default: csv."));
        add(RUNNING, flag(BatchSettings.OVERWRITE, boolean.class, "Replace results that exist."));
        add(RUNNING, flag(BatchSettings.SKIP_EXISTING, boolean.class,
                "Skip files that have a result; this resumes a run."));
        add(RUNNING, flag(THREADS, int.class, "How many threads to use. Default: one per processor.").paramLabel("N"));
        add(RUNNING, flag(SPARK, String.class, "Run on Spark, as in spark://HOST:7077 or 'local[8]'.")
                .paramLabel("MASTER"));
        add(RUNNING, flag(VERBOSE, boolean.class, "Say what each run did: bands, degrees and direct sums."));
        // Picocli's own two would be found by reflection, which takes long.
        add(RUNNING, OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help and exit."));
        add(RUNNING, OptionSpec.builder("-V", "--version").versionHelp(true).description("Show the version and exit."));
    }

    private void addPositional(String index, String label, String help) {
        spec.addPositional(PositionalParamSpec.builder().index(index).paramLabel(label).type(String.class).arity("1")
                .required(true).description(help).build());
    }

    private void add(String heading, Option<?> option) {
        add(heading, flag(option.key(), String.class, option.help() + " Default: " + option.defaultValue() + "."));
    }

    private void add(String heading, OptionSpec.Builder flag) {
        OptionSpec option = flag.build();
        spec.addOption(option);
        groups.computeIfAbsent(heading, unused -> new ArrayList<>()).add(option);
    }

    private static OptionSpec.Builder flag(String key, Class<?> type, String help) {
        return OptionSpec.builder("--" + key.replace('_', '-')).type(type).paramLabel("VALUE").description(help);
    }
}
