package gpf.app.cli;

import gpf.io.bioformats.BioFormats;
import gpf.pipeline.batch.BatchEntry;
import gpf.pipeline.batch.BatchRun;
import gpf.pipeline.batch.BatchSettings;
import gpf.pipeline.batch.Cluster;
import gpf.pipeline.batch.ImageFiles;
import gpf.pipeline.options.GuideChoice;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.support.Addresses;
import gpf.support.Failures;
import gpf.support.TypedPath;
import gpf.support.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** {@code gpf IN OUT [options]}. Values stay text here, so that they get the same validation as in a macro. */
public final class Main {
    public static final int SUCCESS = 0;
    public static final int FAILED_FILES = 1;
    public static final int WRONG_USAGE = 2;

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
        CommandLine line = Flags.commandLine().setOut(out).setErr(err).setExpandAtFiles(false);
        BatchRun batch;
        Options options;
        try {
            ParseResult parsed = line.parseArgs(arguments);
            if (CommandLine.printHelpIfRequested(parsed)) {
                return SUCCESS;
            }
            Map<String, String> texts = Flags.texts(parsed);
            options = new Options(texts, Option.Scope.FILE, Option.Scope.BATCH, Option.Scope.COMMAND_LINE);
            if (options.get(Option.SPARK) != null) {
                throw new IllegalArgumentException("--spark is for the gpf script; or give gpf-spark.jar to "
                        + "spark-submit");
            }
            String bioFormats = options.get(Option.BIO_FORMATS);
            batch = new BatchRun(new BatchSettings(forBatch(texts, cluster != Cluster.LOCAL)), new ImageFiles(
                    bioFormats == null ? null : BioFormats.at(TypedPath.of(Addresses.hidden(bioFormats)))));
        } catch (ParameterException e) {
            return complain(err, Words.oneLine(hidden(e.getMessage(), arguments)) + hint(line, arguments),
                    WRONG_USAGE);
        } catch (IOException | IllegalArgumentException | IllegalStateException | UncheckedIOException e) {
            return complain(err, hidden(Failures.describe(e), arguments), WRONG_USAGE);
        }
        try {
            batch.run(Optional.ofNullable(options.get(Option.THREADS))
                    .orElse(Runtime.getRuntime().availableProcessors()),
                    new Console(out, err, terminal, options.get(Option.VERBOSE)), cluster);
        } catch (IllegalArgumentException e) {
            return complain(err, Failures.describe(e), WRONG_USAGE);
        } catch (UncheckedIOException e) {
            return complain(err, "the report cannot be written: " + Failures.describe(e), FAILED_FILES);
        }
        batch.passedOver().ifPresent(out::println);
        if (batch.hasReport()) {
            out.println(batch.summary());
        }
        return batch.count(BatchEntry.Status.FAILED) > 0 ? FAILED_FILES : SUCCESS;
    }

    /** A refusal may repeat an argument, or its value, that holds an address with secrets. */
    private static String hidden(String message, String[] arguments) {
        String text = message;
        for (String argument : arguments) {
            String value = argument.replaceFirst("^-[\\w-]*=", "");
            text = text.replace(value, Addresses.hidden(value));
        }
        return text;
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

    private static Map<String, String> forBatch(Map<String, String> texts, boolean forOtherMachines) {
        Option.of(Option.Scope.COMMAND_LINE).forEach(option -> texts.remove(option.key()));
        if (forOtherMachines) {
            texts.replaceAll((key, text) -> !text.isEmpty() && !Addresses.isAddress(TypedPath.unquoted(text))
                    && (key.equals(Option.INPUT.key()) || key.equals(Option.OUTPUT.key())
                    || key.equals(Option.GUIDE.key()) && GuideChoice.namesImage(text))
                    ? TypedPath.of(text).toAbsolutePath().toString() : text);
        }
        return texts;
    }
}
