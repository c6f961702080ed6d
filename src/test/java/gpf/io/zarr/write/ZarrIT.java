package gpf.io.zarr.write;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.NeedsTool;
import gpf.Programs;
import gpf.app.cli.Cli;
import gpf.app.cli.Main;
import gpf.io.zarr.ngff.ZarrTest;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** OME-Zarr against other people's readers and writers. */
class ZarrIT {
    private static final String SCRIPT = "src/test/python/stores.py";
    private static final String UNCHANGED = "--sigma-range=0.001";
    @TempDir
    private Path folder;

    @NeedsTool
    @Test
    void zarrPythonWritesAndReadsWhatGoesThroughBothVersions() {
        Programs.require(Programs.PYTHON, "-c", "import zarr");
        Programs.run(Programs.PYTHON, SCRIPT, "make", folder.resolve("in")).expect(0);
        Cli.run(folder.resolve("in"), folder.resolve("v3"), UNCHANGED, "--sigma-xy=0.3", "--ngff=0.5").expect(0);
        Cli.run(folder.resolve("v3"), folder.resolve("v2"), UNCHANGED, "--sigma-xy=0.3", "--ngff=0.4").expect(0);
        Cli.run(folder.resolve("in/plate.zarr"), folder.resolve("v2"), UNCHANGED, "--overwrite").expect(0);
        Programs.run(Programs.PYTHON, SCRIPT, "check", folder.resolve("v2")).expect(0);
    }

    @NeedsTool
    @Test
    void zarritaReadsTheShards() throws IOException {
        Programs.require("test", "-d", "target/node/node_modules/zarrita");
        Path script = Files.copy(Path.of("src/test/js/pixels.mjs"), Path.of("target/node/pixels.mjs"),
                StandardCopyOption.REPLACE_EXISTING);
        Path input = Cli.save(ZarrTest.volume(530, 270, 35), folder.resolve("in.tif"));
        Cli.run(input, folder.resolve("a.zarr"), UNCHANGED, "--ngff=0.5").expect(0);
        Programs.run("node", script, folder.resolve("a.zarr/0"), folder.resolve("raw")).expect(0);
        CharBuffer read = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("raw"))).order(ByteOrder.nativeOrder())
                .asCharBuffer();
        assertArrayEquals(Cli.pixels(input), read.chars().asDoubleStream().toArray());
    }

    @Test
    void withoutGsonThePluginSaysWhatItNeeds() throws IOException {
        String classPath = "target/classes" + File.pathSeparator + Programs.classPath("ij-1", "imglib2", "picocli");
        List<String> bare = List.of(Programs.JAVA, "-cp", classPath, Main.class.getName(), "test-images/cells-2d.tif");
        Programs.run(bare, folder.resolve("a.tif")).expect(0);
        assertTrue(Programs.run(bare, folder.resolve("a.zarr")).expect(1).text()
                .matches("(?s).*gson.* is missing. Unpack all.*"));
        assertEquals(List.of("a.tif"), Cli.files(folder));
    }
}
