package gpf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import gpf.algorithm.tile.Rasters;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples for programmers, against the API. Those for Fiji's scripts are run with its Commands. */
class ExamplesIT {
    private static final long[] SIZE = {50, 40, 4};

    @TempDir
    private Path folder;
    private final double[] values = Images.all(Images.acquire(50, 40, 1, 4, 1));
    private final Img<UnsignedShortType> volume = ArrayImgs.unsignedShorts(SIZE);
    private final double[] smoothed = Scenes.filter(values, SIZE, GpfSettings.of(new double[] {2, 2, 1}, 40));

    private Object call(String example, Object... arguments) throws Exception {
        Rasters.copy(ArrayImgs.doubles(values, SIZE), volume);
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", "-d",
                folder.toString(), "examples/" + example + ".java"));
        try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            return loader.loadClass(example).getDeclaredMethods()[0].invoke(null, arguments);
        }
    }

    @Test
    void theFilterRunsFromJava() throws Exception {
        assertEquals(smoothed[0], ((FloatType) ((Img<?>) call("Smooth", volume)).firstElement()).get(), 1e-4);
    }

    @Test
    void aLazyViewIsSaved() throws Exception {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        call("SaveLazily", volume, new DataOutputStream(file));
        float[] expected = new float[values.length];
        GpfDenoiser.denoise(volume, ArrayImgs.floats(expected, SIZE), DenoiseSettings.defaults());
        float[] saved = new float[file.size() / Float.BYTES];
        ByteBuffer.wrap(file.toByteArray()).asFloatBuffer().get(saved);
        assertArrayEquals(expected, saved);
    }

    @NeedsTool
    @Test
    void aNumPyArrayIsFilteredFromPython() throws IOException {
        Programs.require(Programs.PYTHON, "-c", "import jpype, numpy");
        Path text = Files.write(folder.resolve("values"), Arrays.stream(values).mapToObj(String::valueOf).toList());
        Path in = folder.resolve("in.npy");
        Path out = folder.resolve("out.npy");
        Programs.run(Programs.PYTHON, "-c", "import numpy, sys; numpy.save(sys.argv[2], "
                + "numpy.loadtxt(sys.argv[1]).astype('uint16').reshape(4, 40, 50))", text, in).expect(0);
        Programs.run("env", "JAVA_HOME=" + System.getProperty("java.home"), Programs.PYTHON,
                "examples/smooth_numpy.py", "target/gpf-cli.jar", in, out).expect(0);
        assertArrayEquals(smoothed, Programs.run(Programs.PYTHON, "-c",
                "import numpy, sys; a = numpy.load(sys.argv[1]); "
                + "assert a.shape == (4, 40, 50); print(*a.ravel().tolist())", out).expect(0).text().lines()
                .flatMap(line -> Stream.of(line.split(" "))).mapToDouble(Double::parseDouble).toArray(), 1e-3);
    }
}
