package gpf.app.spark;

import static gpf.app.cli.Cli.assertSameFiles;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.NeedsTool;
import gpf.Programs;
import gpf.app.cli.Cli;
import gpf.io.zarr.ngff.ZarrTest;
import gpf.io.zarr.ngff.Zarrs;
import gpf.pipeline.report.Pages;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cluster of two executor processes on 127.0.0.1. It is skipped unless the launcher has got Spark. */
@NeedsTool
class SparkIT {
    private static final List<String> SPARK = List.of("--spark", "local-cluster[2,1,1024]");
    @TempDir
    private Path folder;

    @BeforeAll
    static void requireSpark() {
        Programs.require("test", "-f", "target/spark/RELEASE");
    }

    @Test
    void aKilledExecutorChangesNoBit() throws IOException, InterruptedException {
        Path input = Cli.save(ZarrTest.volume(1100, 130, 130), folder.resolve("in.tif"));
        Path out = Files.createDirectories(folder.resolve("spark"));
        List<String> options = List.of("--sigma-z=1", "--ngff=0.5");
        Programs.run("./gpf", input, folder.resolve("local/a.zarr"), options).expect(0);
        Process driver = Programs.start(folder.resolve("log"), "./gpf", input, out.resolve("a.zarr"), options, SPARK);
        while (driver.isAlive() && Arrays.stream(out.toFile().listFiles())
                .noneMatch(unfinished -> new File(unfinished, "0").exists())) {
            Thread.sleep(5);
        }
        assertTrue(driver.descendants().findFirst().orElseThrow().destroyForcibly());
        assertEquals(0, driver.waitFor(), Files.readString(folder.resolve("log")));
        assertSameFiles(folder.resolve("local"), out);
    }

    @Test
    void aFolderIsSpreadAndAFailingBlockTellsItsCause() throws IOException {
        Path in = folder.resolve("in");
        for (String name : List.of("a.tif", "b.tif", "c.tif")) {
            Cli.save(ZarrTest.volume(40, 30, 3), in.resolve(name));
        }
        Cli.run(in.resolve("a.tif"), in.resolve("bad.zarr")).expect(0);
        Files.writeString(in.resolve("bad.zarr/0/0/0/0"), "damaged");
        Cli.run(in, folder.resolve("local"), "--sigma-range=30").expect(1);
        String log = Programs.run("./gpf", in, folder.resolve("spark"), "--sigma-range=30", SPARK).expect(1).text();
        assertTrue(log.contains("on Spark: the chunk 0/0/0/0 is damaged") && log.contains("3 done, 1 failed"), log);
        assertSameFiles(folder.resolve("local"), folder.resolve("spark"));
        assertTrue(Files.readAllLines(folder.resolve("spark/gpf-report.csv")).get(4)
                .startsWith("c.tif,done,c.tif,2,2"));
    }

    @Test
    void theReportHasThePicturesOfOneMachine() throws IOException {
        Path in = folder.resolve("in");
        Cli.run(Cli.save(ZarrTest.volume(700, 300, 3), in.resolve("a.tif")), in.resolve("b.zarr"), Zarrs.UNCHANGED)
                .expect(0);
        Zarrs.plate(in.resolve("plate.zarr"), "A/1/0", "B/1/0");
        Programs.run("./gpf", in, folder.resolve("local"), "--report=html").expect(0);
        Programs.run("./gpf", in, folder.resolve("spark"), "--report=html", SPARK).expect(0);
        assertEquals(4, Pages.shown(folder.resolve("spark")).size());
        assertEquals(Pages.shown(folder.resolve("local")), Pages.shown(folder.resolve("spark")));
    }

    @Test
    void aPlateGetsTheBitsOfOneMachineAndItsOldResultsAreAnError() throws IOException {
        Path plate = Zarrs.plate(folder.resolve("plate.zarr"), "A/1/0", "A/1/1", "B/1/0");
        Cli.run(plate, folder.resolve("local/a.zarr"), "--mode=denoise").expect(0);
        Programs.run("./gpf", plate, folder.resolve("spark/a.zarr"), "--mode=denoise", SPARK).expect(0);
        assertSameFiles(folder.resolve("local"), folder.resolve("spark"));
        Cli.run(plate, Files.createDirectory(folder.resolve("tiffs")), "--format=tiff").expect(0);
        String log = Programs.run("./gpf", plate, folder.resolve("tiffs"), "--format=tiff", "--sigma-xy=3", SPARK)
                .expect(1).text();
        assertEquals(3, log.lines().filter(line -> line.matches("failed: .* already exists.*")).count(), log);
    }

    @Test
    void aClusterMayHaveAnOldGsonAheadOfTheJar() throws IOException {
        Path input = Zarrs.annotated(folder.resolve("in.zarr"), 2, 2);
        Cli.run(input, folder.resolve("local/a.zarr")).expect(0);
        Programs.run("env", "SPARK_LOCAL_IP=127.0.0.1", "SPARK_LOCAL_HOSTNAME=127.0.0.1", Programs.JAVA,
                "-Dspark.ui.enabled=false", "-cp", "target/parts/gson-2.2.4.jar:target/spark/jars/*",
                "org.apache.spark.deploy.SparkSubmit", "--master", "local[2]", "target/gpf-spark.jar", input,
                folder.resolve("spark/a.zarr")).expect(0);
        assertSameFiles(folder.resolve("local"), folder.resolve("spark"));
    }
}
