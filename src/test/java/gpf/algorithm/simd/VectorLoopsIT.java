package gpf.algorithm.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.BilateralGpf;
import gpf.Engine;
import gpf.GpfSettings;
import gpf.Images;
import gpf.Kernel;
import gpf.LongRun;
import gpf.Monitor;
import gpf.Programs;
import gpf.RunSummary;
import gpf.Scenes;
import ij.IJ;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.real.DoubleType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Vector API in the packaged jars, in fresh JVMs. */
class VectorLoopsIT {
    private static final String AS_FIJI_DOES = "--add-opens=java.base/java.lang=ALL-UNNAMED";
    /** HotSpot's FreqInlineSize, in bytes of bytecode. */
    private static final int LONGEST_INLINED = 325;
    @TempDir
    private Path folder;

    /** Prints whether the API ran, and the bytes per pixel that warm runs allocate. */
    public static void main(String[] arguments) {
        System.setProperty("gpf.vectors", "always");
        long[] size = {96, 96, 24};
        double[] values = Scenes.scaled(Scenes.of(3, size, new Random(1)), 1000, 0);
        Img<DoubleType> input = ArrayImgs.doubles(values, size);
        Img<DoubleType> output = ArrayImgs.doubles(size);
        com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        // Plans take about 10 bytes a pixel, and twice that with four lanes; one boxed vector takes 48 or more.
        VectorLoops loops = VectorSupport.loops(true);
        long bound = (loops != null && loops.lanes() == 4 ? 32L : 16L) * values.length;
        long allocated = Long.MAX_VALUE;
        RunSummary[] summary = {null};
        for (int round = 0; round < Integer.getInteger("rounds", 1) || round < 60 && allocated > bound; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            Parallelization.runSingleThreaded(() -> Stream.of(new double[] {1, 1, 0}, new double[] {4, 4, 1})
                    .map(sigmas -> GpfSettings.of(sigmas, 5))
                    .flatMap(settings -> Stream.of(Kernel.values()).map(settings::withKernel)).forEach(settings -> {
                        summary[0] = BilateralGpf.filter(input, output, settings);
                        BilateralGpf.filterGuided(input, input, output, settings, Monitor.NONE);
                    }));
            allocated = (threads.getCurrentThreadAllocatedBytes() - before) / 8;
        }
        allocated = Math.max(allocated, bytesOfWarmLoops(loops, threads) * bound);
        System.out.println(summary[0] + "; " + (allocated <= bound ? "no objects" : allocated + " bytes"));
    }

    /** Of a few steps of each, also of those that the runs do not come to. */
    private static long bytesOfWarmLoops(VectorLoops loops, com.sun.management.ThreadMXBean threads) {
        WarmUp[] all = loops == null ? new WarmUp[0] : WarmUp.values();
        Stream.of(all).forEach(loop -> loop.ensure(loops));
        long before = threads.getCurrentThreadAllocatedBytes();
        for (WarmUp loop : all) {
            loop.call(loops, 8, 1);
        }
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    private static String inThePlugin(String... flags) {
        return Programs.run(Programs.JAVA, List.of(flags), "-cp", "target/GPF_Bilateral.jar" + File.pathSeparator
                + Programs.classPath("imglib2", "test-classes", "junit-jupiter-api"), VectorLoopsIT.class.getName())
                .expect(0).text();
    }

    /**
     * HotSpot turns vectors into objects, silently and a hundred times slower, unless it knows their class. The warm-up
     * is too short to teach it that, so the loops must do without its profiles of types.
     */
    @ParameterizedTest
    @CsvSource({"64,+", "32,+", "64,-", "32,-", "16,-"})
    void underFijisLauncherItRunsAndMakesNoObjects(int bytes, char profiles) {
        Engine.requireLanes();
        assertMakesNoObjects(AS_FIJI_DOES, "-XX:MaxVectorSize=" + bytes, "-XX:" + profiles + "UseTypeProfile",
                "-XX:-PrintWarnings");
    }

    /** Which callers HotSpot merges depends on timing, so here it is told to merge them all. */
    @LongRun
    @Test
    void loopsMakeNoObjectsInsideLargeCallers() {
        Engine.requireLanes();
        assertMakesNoObjects(AS_FIJI_DOES, "-Xbatch", "-XX:-UseTypeProfile", "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=inline,gpf.algorithm.bilateral.Group*::*", "-Drounds=8");
    }

    @Test
    void loopsMakeNoObjectsWithTheLaunchersLimitsOnInlining() throws IOException {
        Engine.requireLanes();
        Stream<String> limits = Stream.of(Pattern.compile("tuning=\\(([^)]+)").matcher(Files.readString(Path.of("gpf")))
                .results().findFirst().orElseThrow().group(1).split("\\s+"));
        assertMakesNoObjects(Stream.concat(Stream.of(AS_FIJI_DOES), limits).toArray(String[]::new));
    }

    private static void assertMakesNoObjects(String... flags) {
        String text = inThePlugin(flags);
        assertTrue(text.matches("[^\n]*with the Vector API[^\n]*; no objects\\s*"), text);
    }

    @Test
    void noLoopIsShortEnoughToBeInlined() {
        StringWriter listing = new StringWriter();
        java.util.spi.ToolProvider.findFirst("javap").orElseThrow().run(new PrintWriter(listing),
                new PrintWriter(listing), "-c", "--multi-release", "17", "-cp", "target/GPF_Bilateral.jar",
                "gpf.algorithm.simd.vector.LinearLoops", "gpf.algorithm.simd.vector.ExponentialLoops");
        Map<String, Integer> lastOffsets = Pattern.compile("(?s)public void (\\w+)\\(.*?(\\d+): return\\R(\\R|})")
                .matcher(listing.toString()).results()
                .collect(Collectors.toMap(found -> found.group(1), found -> Integer.valueOf(found.group(2))));
        assertEquals(WarmUp.values().length, lastOffsets.size(), lastOffsets.toString());
        lastOffsets.forEach((loop, offset) -> assertTrue(offset >= LONGEST_INLINED, loop + " ends at " + offset));
    }

    @Test
    void aJvmThatRefusesFallsBackInSilence() {
        assertTrue(inThePlugin().matches("[^\n]*without the Vector API[^\n]*\\s*"));
    }

    @Test
    void theCommandLineNeedsNoFlagAndSaysWhatRan() {
        Engine.requireLanes();
        Path input = folder.resolve("large.tif");
        IJ.saveAsTiff(Images.acquire(96, 96, 1, 60, 1), input.toString());
        String text = Programs.run(Programs.cli("1g"), input, folder.resolve("a.tif"), "--verbose").expect(0).text();
        assertTrue(text.contains("with the Vector API") && !text.contains("WARNING"), text);
        assertTrue(Programs.run(Programs.cli("1g"), "test-images/cells-2d.tif", folder.resolve("b.tif"), "--verbose")
                .expect(0).text().contains("without the Vector API"));
    }

    @Test
    void theLintFindsNothingButTheIncubator() {
        DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        assertTrue(compiler.getTask(null, null, found, List.of("-Xlint:all", "-proc:none", "--add-modules",
                "jdk.incubator.vector", "-cp", "target/classes", "-d", folder.toString()), null,
                compiler.getStandardFileManager(null, null, null).getJavaFileObjects(
                        new File("src/main/java17/gpf/algorithm/simd/vector").listFiles())).call());
        assertEquals(List.of(), found.getDiagnostics().stream().filter(each -> !each.getCode().contains("incubating"))
                .toList());
    }
}
