package gpf.app.cli;

import gpf.pipeline.options.Option;
import gpf.support.Product;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParseResult;

/** The options as flags, and their help, which groups them by their job. */
final class Flags {
    private static final Map<Option.Group, String> HEADINGS = new EnumMap<>(Option.Group.class);

    static {
        HEADINGS.put(Option.Group.FILTER, "The filter (--mode filter), which smooths as much as you say:");
        HEADINGS.put(Option.Group.DENOISER, "The denoiser (--mode denoise), which needs none of its flags:");
        HEADINGS.put(Option.Group.FILES, "Files:");
        HEADINGS.put(Option.Group.RUNNING, "Running:");
    }

    private final CommandSpec spec = CommandSpec.create().name("gpf").version(Product.NAME + " " + Product.version());
    private final Map<Option.Group, List<OptionSpec>> groups = new EnumMap<>(Option.Group.class);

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
        addPositional("0", Option.INPUT);
        addPositional("1", Option.OUTPUT);
        for (Option<?> option : Option.all()) {
            if (option.group != Option.Group.NONE) {
                add(option.group, OptionSpec.builder("--" + option.key().replace('_', '-'))
                        .type(option.isFlag() ? boolean.class : String.class).paramLabel(option.label())
                        .description(option.help()));
            }
        }
        // Picocli's own two would be found by reflection, which takes long.
        add(Option.Group.RUNNING, OptionSpec.builder("-h", "--help").usageHelp(true)
                .description("Show this help and exit."));
        add(Option.Group.RUNNING, OptionSpec.builder("-V", "--version").versionHelp(true)
                .description("Show the version and exit."));
    }

    static CommandLine commandLine() {
        Flags flags = new Flags();
        CommandLine line = new CommandLine(flags.spec);
        line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, flags::list);
        return line;
    }

    /** What was given, by the keys of the options. */
    static Map<String, String> texts(ParseResult parsed) {
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put(Option.INPUT.key(), parsed.matchedPositionalValue(0, ""));
        texts.put(Option.OUTPUT.key(), parsed.matchedPositionalValue(1, ""));
        parsed.matchedOptions().forEach(flag -> texts.put(flag.longestName().substring(2).replace('-', '_'),
                String.valueOf(flag.<Object>getValue())));
        return texts;
    }

    private String list(Help help) {
        StringBuilder text = new StringBuilder();
        groups.forEach((group, flags) -> text.append(HEADINGS.containsKey(group)
                ? help.createHeading("%n" + HEADINGS.get(group) + "%n") : "")
                .append(help.optionListExcludingGroups(flags)));
        return text.toString();
    }

    private void addPositional(String index, Option<?> option) {
        spec.addPositional(PositionalParamSpec.builder().index(index).paramLabel(option.label()).type(String.class)
                .arity("1").required(true).description(option.help()).build());
    }

    private void add(Option.Group group, OptionSpec.Builder flag) {
        OptionSpec built = flag.build();
        spec.addOption(built);
        groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(built);
    }
}
