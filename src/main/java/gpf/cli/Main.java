package gpf.cli;

import gpf.folders.BatchRun;
import gpf.folders.BatchSettings;
import gpf.folders.ImageFiles;
import gpf.folders.Item;
import gpf.io.Cluster;
import gpf.io.bioformats.BioFormats;
import gpf.options.Failures;
import gpf.options.FileOption;
import gpf.options.GuideChoice;
import gpf.options.Option;
import gpf.options.Product;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** {@code gpf IN OUT [options]}. Values stay text here, so that they get the same validation as in a macro. */
public final class Main {
    static final int SUCCESS = 0;
    static final int FAILED_FILES = 1;
    static final int WRONG_USAGE = 2;
    private static final String THREADS = "threads";
    private static final String VERBOSE = "verbose";
    private static final String BIO_FORMATS = "bioformats";
    private static final String SPARK = "spark";
    private static final int MAX_THREADS = 1024;

    private Main() {
    }

    public static void main(String[] arguments) {
        System.exit(runOn(Cluster.LOCAL, arguments));
    }

    /** Returns the exit code. */
    public static int runOn(Cluster cluster, String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        // Picocli would load Groovy's closures and the classes of times and databases, which no option has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
        return run(arguments, new PrintWriter(System.out, true), new PrintWriter(System.err, true),
                Console.isTerminal(), cluster);
    }

    static int run(String[] arguments, PrintWriter out, PrintWriter err, boolean terminal, Cluster cluster) {
        CommandLine line = new CommandLine(specification()).setOut(out).setErr(err).setExpandAtFiles(false);
        BatchRun batch;
        int threads;
        ParseResult parsed;
        try {
            parsed = line.parseArgs(arguments);
            if (CommandLine.printHelpIfRequested(parsed)) {
                return SUCCESS;
            }
            threads = parsed.matchedOptionValue(THREADS, Runtime.getRuntime().availableProcessors());
            if (threads < 1 || threads > MAX_THREADS) {
                throw new IllegalArgumentException("threads must be from 1 to " + MAX_THREADS + ", not " + threads);
            } else if (parsed.hasMatchedOption(SPARK)) {
                throw new IllegalArgumentException("--spark is for the gpf script; or give gpf-spark.jar to "
                        + "spark-submit");
            }
            batch = new BatchRun(new BatchSettings(texts(parsed, cluster != Cluster.LOCAL)),
                    new ImageFiles(parsed.hasMatchedOption(BIO_FORMATS)
                    ? BioFormats.at(Paths.get(parsed.matchedOptionValue(BIO_FORMATS, ""))) : null));
        } catch (ParameterException e) {
            return complain(err, Failures.oneLine(e.getMessage()) + hint(line, arguments), WRONG_USAGE);
        } catch (IOException | IllegalArgumentException | IllegalStateException | UncheckedIOException e) {
            return complain(err, Failures.describe(e), WRONG_USAGE);
        }
        try {
            batch.run(threads, new Console(out, err, terminal, parsed.hasMatchedOption(VERBOSE)), cluster);
        } catch (IllegalArgumentException e) {
            return complain(err, Failures.describe(e), WRONG_USAGE);
        } catch (UncheckedIOException e) {
            return complain(err, "the report cannot be written: " + Failures.describe(e), FAILED_FILES);
        }
        batch.passedOver().ifPresent(out::println);
        if (batch.hasReport()) {
            out.println(batch.summary());
        }
        return batch.count(Item.Status.FAILED) > 0 ? FAILED_FILES : SUCCESS;
    }

    /** Macros spell options with underscores, and as key=value. */
    private static String hint(CommandLine line, String[] arguments) {
        return Arrays.stream(arguments).filter(argument -> argument.matches("(?s)-.*|.*=.*"))
                .map(argument -> argument.replaceFirst("(?s)=.*", ""))
                .filter(given -> !line.getCommandSpec().optionsMap().containsKey(given))
                .map(given -> "--" + given.replaceFirst("^-+", "").replace('_', '-').toLowerCase(Locale.ROOT))
                .filter(line.getCommandSpec().optionsMap()::containsKey).findFirst()
                .map(flag -> ". Did you mean " + flag + "?").orElse(" (see gpf --help)");
    }

    private static int complain(PrintWriter err, String message, int exitCode) {
        err.println("gpf: " + message);
        return exitCode;
    }

    private static Map<String, String> texts(ParseResult parsed, boolean forOtherMachines) {
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put(BatchSettings.INPUT, parsed.matchedPositionalValue(0, ""));
        texts.put(BatchSettings.OUTPUT, parsed.matchedPositionalValue(1, ""));
        parsed.matchedOptions().forEach(option -> texts.put(option.longestName().substring(2).replace('-', '_'),
                String.valueOf(option.<Object>getValue())));
        texts.remove(THREADS);
        texts.remove(VERBOSE);
        texts.remove(BIO_FORMATS);
        if (forOtherMachines) {
            texts.replaceAll((key, text) -> !text.isEmpty() && (key.equals(BatchSettings.INPUT)
                    || key.equals(BatchSettings.OUTPUT) || key.equals(Option.GUIDE.key())
                    && GuideChoice.namesImage(text)) ? Paths.get(text).toAbsolutePath().toString() : text);
        }
        return texts;
    }

    private static CommandSpec specification() {
        CommandSpec spec = CommandSpec.create().name("gpf").version(Product.NAME + " " + Product.version());
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).width(100).longOptionsMaxWidth(24)
                .description("Denoises microscopy, or smooths it with a bilateral filter of guaranteed error.")
                .footer("%nExit code: 0 if all went well, 1 if a file failed, 2 for wrong usage.");
        spec.addPositional(positional("0", "IN", "A TIFF, PNG or JPEG file, a Zarr store or its zip, or a folder."));
        spec.addPositional(positional("1", "OUT", "A .tif, .png or .zarr, or a folder."));
        for (Option<?> option : Option.all()) {
            String help = option.help() + " Default: " + option.defaultValue() + ".";
            spec.addOption(option(option.key(), String.class, help).build());
        }
        for (FileOption option : FileOption.values()) {
            spec.addOption(option(option.key(), String.class, option.help()).build());
        }
        spec.addOption(option(BatchSettings.MEASURE_ON, String.class, "Denoising: each, to measure the noise in each "
                + "file; or, to treat all files alike, sample (of the whole input) or a file. Default: each.").build());
        spec.addOption(option(BIO_FORMATS, String.class, "A Fiji folder or a Bio-Formats jar, to read CZI, ND2, LIF "
                + "and the like.").paramLabel("PATH").build());
        spec.addOption(option(BatchSettings.PATTERN, String.class, "Take only names like this, as in '*_w1.tif'.")
                .build());
        spec.addOption(option(BatchSettings.RECURSIVE, boolean.class, "Include subfolders.").build());
        spec.addOption(option(BatchSettings.SLICES, boolean.class,
                "The numbered files of a folder are the slices of one volume.").build());
        spec.addOption(option(BatchSettings.OVERWRITE, boolean.class, "Replace results that exist.").build());
        spec.addOption(option(BatchSettings.SKIP_EXISTING, boolean.class,
                "Skip files that have a result; this resumes a run.").build());
        spec.addOption(option(SPARK, String.class, "Runs on Spark, as in spark://HOST:7077 or 'local[8]'.")
                .paramLabel("MASTER").build());
        spec.addOption(option(THREADS, int.class, "Default: one per processor.").paramLabel("N").build());
        spec.addOption(option(VERBOSE, boolean.class, "Say what each run did: bands, degrees and direct sums.")
                .build());
        // Picocli's own two would be found by reflection, which takes long.
        return spec.addOption(OptionSpec.builder("-h", "--help").usageHelp(true)
                .description("Show this help message and exit.").build())
                .addOption(OptionSpec.builder("-V", "--version").versionHelp(true)
                .description("Print version information and exit.").build());
    }

    private static PositionalParamSpec positional(String index, String label, String help) {
        return PositionalParamSpec.builder().index(index).paramLabel(label).type(String.class).arity("1").required(true)
                .description(help).build();
    }

    private static OptionSpec.Builder option(String key, Class<?> type, String help) {
        return OptionSpec.builder("--" + key.replace('_', '-')).type(type).paramLabel("VALUE").description(help);
    }
}
