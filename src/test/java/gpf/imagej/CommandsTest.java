package gpf.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.batch.BatchCommand;
import gpf.batch.BatchMenuCommand;
import gpf.batch.DenoiseBatchMenuCommand;
import gpf.pipeline.options.Option;
import groovy.lang.Binding;
import groovy.lang.GroovyShell;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.python.util.PythonInterpreter;
import org.scijava.Context;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.console.ConsoleService;
import org.scijava.module.DefaultMutableModuleInfo;
import org.scijava.module.Module;
import org.scijava.module.ModuleInfo;
import org.scijava.module.ModuleService;
import org.scijava.module.process.AbstractSingleInputPreprocessor;
import org.scijava.startup.StartupService;

/** The Commands in a SciJava Context, and the examples that use them. */
class CommandsTest {
    private static Context context;
    private static CommandService commands;
    private final ImagePlus image = Images.acquire(50, 40, 1, 4, 1);
    private final double[] expected = Images.all(Images.filter(image, null, "sigma_xy=2 sigma_range=40"));

    @BeforeAll
    static void start() {
        context = new Context();
        commands = context.service(CommandService.class);
    }

    @AfterAll
    static void stop() {
        context.dispose();
    }

    private ImagePlus run(Object... inputs) throws InterruptedException, ExecutionException {
        Module done = context.service(ModuleService.class)
                .run(commands.getCommand(FilterCommand.class), true, inputs).get();
        return (ImagePlus) done.getOutput("result");
    }

    @Test
    void theMenuCommandsMatchPluginsConfig() throws IOException {
        for (CommandInfo info : List.of(commands.getCommand(FilterMenuCommand.class),
                commands.getCommand(DenoiseMenuCommand.class), commands.getCommand(BatchMenuCommand.class),
                commands.getCommand(DenoiseBatchMenuCommand.class))) {
            assertTrue(info.canRunHeadless() && info.is("no-record"));
            assertTrue(Files.readString(Path.of("plugins.config")).contains(info.getMenuPath().get(0).getName() + ">"
                    + info.getMenuPath().get(1).getName() + ", \"" + info.getMenuPath().getLeaf().getName() + "\""));
            assertEquals(info.getLabel(), info.getMenuPath().getLeaf().getName());
        }
    }

    @Test
    void theTypedCommandRemembersNothingAndRefusesBadValues() throws Exception {
        assertArrayEquals(Images.all(Images.filter(image, null, "sigma_xy=3 sigma_z=auto border=mirror")),
                Images.all(run("image", image, "sigma_xy", 3, "sigma_z", "auto", "border", "mirror")));
        assertArrayEquals(Images.all(Images.filter(image, null, "kernel=box")),
                Images.all(run("image", image, "kernel", "box")));
        assertArrayEquals(expected, Images.all(run("image", image, "sigma_range", 40.0)));
        for (Object[] bad : new Object[][] {{"sigma_xy", -1}, {"border", "wrap"}, {"sigma_t", "abc"},
                {"sigma_xy", "abc"}, {"kernel", "disc"}}) {
            Throwable failure = assertThrows(Exception.class, () -> run("image", image, bad[0], bad[1]));
            while (failure.getCause() != null) {
                failure = failure.getCause();
            }
            assertTrue(failure.getMessage().contains((String) bad[0]), failure.toString());
        }
    }

    @Test
    void theGuideImageIsUsedButNeverFilledInFromTheActiveImage() throws Exception {
        ImagePlus guide = Images.filter(image, null, "");
        guide.setTitle("none");
        assertArrayEquals(Images.all(Images.filter(image, guide, "guide=other")),
                Images.all(run("image", image, "guide_image", guide)));
        Module module = commands.getCommand(FilterCommand.class).createModule();
        module.resolveInput("image");
        new AbstractSingleInputPreprocessor() {
            @Override
            public void process(Module candidate) {
                setContext(context);
                assertNull(getSingleInput(candidate, ImagePlus.class));
            }
        }.process(module);
    }

    @Test
    void theBatchCommandRunsAsFijiHeadlessCallsIt(@TempDir Path folder) {
        IJ.saveAsTiff(image, folder.resolve("a.tif").toString());
        context.service(ConsoleService.class).processArgs("--run", BatchCommand.class.getName(), "input=\"" + folder
                + "\",output=\"" + folder.resolve("out") + "\",sigma_xy=2,sigma_range=40,recursive=true,"
                + "report=\"html\"");
        context.service(StartupService.class).executeOperations();
        assertArrayEquals(expected, Images.all(IJ.openImage(folder.resolve("out/a.tif").toString())));
        assertTrue(Files.exists(folder.resolve("out/gpf-report.html")));
    }

    @Test
    void eachOptionIsAParameterOfTheCommandsThatItAppliesTo() {
        BiConsumer<Class<? extends Command>, List<Option<?>>> check = (type, options) -> options.forEach(option ->
                assertNotNull(new CommandInfo(type).getInput(option.key()), type + " lacks " + option.key()));
        // Fiji does not read s3://.
        check.accept(BatchCommand.class, Option.of(Option.Scope.TASK, Option.Scope.FILE, Option.Scope.BATCH).stream()
                .filter(option -> option != Option.NO_SIGN_REQUEST).toList());
        check.accept(FilterCommand.class, Option.of(Option.Scope.TASK));
        check.accept(DenoiseCommand.class, Option.of(Option.Scope.TASK).stream()
                .filter(option -> option != Option.MODE && option.belongsTo(Option.Mode.DENOISE)).toList());
    }

    @Test
    void theTypedCommandsDenoise() throws Exception {
        double[] denoised = Images.all(Images.filter(image, null, "mode=denoise strength=1.5 across=none"));
        assertArrayEquals(denoised, Images.all((ImagePlus) commands.run(DenoiseCommand.class, false, "image", image,
                "strength", 1.5, "across", "none").get().getOutput("result")));
        assertArrayEquals(denoised,
                Images.all(run("image", image, "mode", "denoise", "strength", 1.5, "across", "none")));
    }

    @Test
    void theTypedCommandsTellAGivenTypeFromNone() throws Exception {
        ImagePlus counts = Images.counts(16, 64, 1, 0.3);
        assertEquals(32, run("image", counts, "mode", "denoise").getBitDepth());
        assertEquals(16, run("image", counts, "mode", "denoise", "output_type", "same").getBitDepth());
    }

    @Test
    void theGroovyExampleRuns() throws IOException {
        Binding variables = new Binding(new HashMap<>(Map.of("command", commands, "imp", image)));
        new GroovyShell(variables).evaluate(Files.readString(Path.of("examples/Smooth.groovy")).replace("#@", "//"));
        assertArrayEquals(expected, Images.all((ImagePlus) variables.getVariable("smoothed")));
    }

    @Test
    void theJythonExampleRuns() {
        System.setProperty("python.cachedir.skip", "true");
        try (PythonInterpreter python = new PythonInterpreter()) {
            python.set("command", commands);
            python.set("imp", image);
            python.execfile("examples/smooth.py");
            assertArrayEquals(expected, Images.all(python.get("smoothed", ImagePlus.class)));
        }
    }

    @Test
    void theSearchBarOffersNoCommandForScripts() {
        Stream.of(FilterCommand.class, DenoiseCommand.class, BatchCommand.class)
                .forEach(type -> assertFalse(new CommandInfo(type).isVisible(), type.getName()));
    }

    /** As Fiji's bridge wraps a line of plugins.config. */
    private static ModuleInfo wrapped(String plugIn) {
        return new DefaultMutableModuleInfo() {
            @Override
            public String getIdentifier() {
                return "legacy:" + plugIn;
            }
        };
    }

    @Test
    void theSearchBarOffersEachMenuEntryOnce() throws IOException {
        List<ModuleInfo> lines = Stream.concat(Files.readAllLines(Path.of("plugins.config")).stream().skip(1)
                .map(line -> line.replaceFirst(".* ", "")), Stream.of("other.Plugin")).map(CommandsTest::wrapped)
                .toList();
        context.service(ModuleService.class).addModules(lines);
        assertEquals(Stream.of("gpf.imagej.AboutPlugIn", "gpf.imagej.ManualPlugIn",
                "gpf.imagej.SamplesPlugIn(\"stack\")", "gpf.imagej.SamplesPlugIn(\"folder\")", "other.Plugin")
                .map("legacy:"::concat).toList(),
                lines.stream().filter(ModuleInfo::isVisible).map(ModuleInfo::getIdentifier).toList());
        assertEquals(4, commands.getCommands().stream()
                .filter(info -> info.getClassName().startsWith("gpf.") && info.isVisible()).count());
        context.service(ModuleService.class).removeModules(lines);
    }
}
