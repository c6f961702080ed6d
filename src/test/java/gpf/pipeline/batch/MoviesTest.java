package gpf.pipeline.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.CellMovie;
import gpf.Images;
import gpf.Scenes;
import gpf.app.cli.Cli;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code across=t} on movies as users save them, and what is said of it. */
class MoviesTest {
    private static final int FRAMES = 40;
    private static final CellMovie MOVIE = new CellMovie(new CellMovie.Design("", 4, 16, 30, 90, 0.2, 6, 0), FRAMES, 1);

    @TempDir
    private Path folder;

    private static ImagePlus movie(int slices, int frames) {
        return Images.of(16, new long[] {64, 64, slices, frames}, MOVIE.noisy);
    }

    private String run(Path input, String output, String... options) {
        return Cli.run(Stream.concat(Stream.of(input, folder.resolve(output), "--mode=denoise", "--across=t"),
                Arrays.stream(options)).toArray()).expect(0).text();
    }

    @Test
    void aPlainStackGetsWhatTheSameMovieGetsWithItsFramesNamed() {
        ImagePlus named = Images.filter(movie(1, FRAMES), null, "mode=denoise across=t");
        ImagePlus plain = Images.filter(movie(FRAMES, 1), null, "mode=denoise across=t");
        assertArrayEquals(Images.all(named), Images.all(plain));
        assertEquals(FRAMES, plain.getNSlices());
        assertTrue(plain.getInfoProperty().contains("takes them for time points"));
        Stream.of("gpf.macro", "gpf.sigma_z_pixels", "gpf.sigma_t_pixels")
                .forEach(key -> assertEquals(named.getStringProperty(key), plain.getStringProperty(key)));
        assertArrayEquals(Images.all(named), Images.all(Images.filter(movie(FRAMES, 1), null,
                "mode=denoise " + named.getStringProperty("gpf.macro").split("\"")[3])));
    }

    @Test
    void namedAndPlainMoviesAreMeasuredTogether() throws IOException {
        Cli.save(movie(1, FRAMES), folder.resolve("in/named.tif"));
        Cli.save(movie(FRAMES, 1), folder.resolve("in/plain.tif"));
        assertTrue(run(folder.resolve("in"), "out", "--measure-on=sample").contains("lowered the error"));
        assertArrayEquals(Cli.pixels(folder.resolve("out/named.tif")), Cli.pixels(folder.resolve("out/plain.tif")));
    }

    @Test
    void aFolderOfNumberedFramesIsAMovie() throws IOException {
        ImagePlus plain = movie(FRAMES, 1);
        for (int frame = 1; frame <= FRAMES; frame++) {
            Cli.save(new ImagePlus("", plain.getStack().getProcessor(frame)), folder.resolve("in/t" + frame + ".tif"));
        }
        run(folder.resolve("in"), "out.tif", "--slices");
        assertArrayEquals(Images.all(Images.filter(plain, null, "mode=denoise across=t")),
                Cli.pixels(folder.resolve("out.tif")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"in.tif|--axes=Z", "in.tif|--voxel-size=0.2 0.2 0.5", "in.zarr|--threads=1"})
    void slicesThatAreKnownAsSuchStayApart(String name, String option) throws IOException {
        Path plain = Cli.save(movie(FRAMES, 1), folder.resolve("plain.tif"));
        Cli.run(plain, folder.resolve(name), "--sigma-xy=0.2").expect(0);
        String log = run(folder.resolve(name), "out.tif", option);
        assertTrue(log.contains("the planes of this image are slices") && !log.contains("time points"), log);
        assertEquals("0", IJ.openImage(folder.resolve("out.tif").toString()).getStringProperty("gpf.sigma_t_pixels"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"0|lowered the error in the image by roughly", "2|hardly helped",
        "60|hardly helped"})
    void theLogSaysHowMuchTheFramesHelped(int jitter, String said) throws IOException {
        int[] shifts = new Random(1).ints(FRAMES, 0, 2 * jitter + 1).toArray();
        double[] scene = Scenes.scaled(Images.cells(new long[] {64, 64, 1, 1}, 1, 3), 200, 20);
        Random random = new Random(2);
        ImagePlus image = Images.of(16, MOVIE.size, IntStream.range(0, FRAMES * 4096)
                .mapToDouble(i -> Images.poisson(scene[(i + 65 * shifts[i / 4096]) % 4096], random)).toArray());
        String log = run(Cli.save(image, folder.resolve("in.tif")), "out.tif");
        assertTrue(log.contains(said), log);
        assertEquals(jitter > 0, log.contains("register"), log);
        assertFalse(run(folder.resolve("in.tif"), "apart.tif", "--scales=1/1").contains("helped"));
    }
}
