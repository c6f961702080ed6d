package gpf.pipeline.report;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import gpf.Images;
import gpf.Scenes;
import gpf.app.cli.Cli;
import gpf.io.zarr.ngff.Zarrs;
import gpf.pipeline.batch.BatchEntry;
import gpf.pipeline.batch.BatchRun;
import gpf.pipeline.batch.BatchSettings;
import gpf.pipeline.batch.ImageFiles;
import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files and the content of the report with pictures. {@link ReportInBrowserIT} has what a user sees of it. */
class HtmlReportTest {
    private static final String HTML = "--report=html";
    /** So large that spots are lost. */
    private static final String BLUR = "--sigma-range=500";
    private static final int WIDTH = 600;
    private static final int HEIGHT = 200;
    @TempDir
    private Path folder;

    /** Noise on a slope, and in channel c one spot, at x = 530 - 200 c and y = 40 + 50 c of the last plane but c. */
    private static ImagePlus spotted(int bitDepth, int channels, int slices, int frames) {
        Random random = new Random(1);
        int planes = slices * frames;
        return Images.of(bitDepth, new long[] {WIDTH, HEIGHT, slices, frames}, IntStream.range(0, channels)
                .mapToObj(c -> IntStream.range(0, WIDTH * HEIGHT * planes).mapToDouble(i -> 50 + i % WIDTH / 10.0
                + 4 * random.nextGaussian() + (i / (WIDTH * HEIGHT) != Math.max(0, planes - 1 - c) ? 0 : 100
                * Math.exp(-Math.pow(Math.hypot(i % WIDTH - 530 + 200 * c, i / WIDTH % HEIGHT - 40 - 50 * c), 2) / 4)))
                .toArray()).toArray(double[][]::new));
    }

    private static Rectangle cropOf(JsonObject channel) {
        int[] crop = channel.getAsJsonArray("crop").asList().stream().mapToInt(value -> value.getAsInt()).toArray();
        return new Rectangle(crop[0], crop[1], crop[2], crop[3]);
    }

    @ParameterizedTest
    @CsvSource({"16,2,3,2,a.tif,--sigma-z=0", "32,1,2,1,a.tif,--compression=deflate", "8,1,1,1,a.png,--sigma-z=0",
        "24,3,1,1,a.png,--sigma-z=0", "24,3,2,1,a.ome.tif,--format=ome-tiff", "24,3,1,1,a.tif,--output-type=float",
        "16,2,3,2,a.zarr,--ngff=0.4", "8,1,20,1,a.zarr,--ngff=0.5", "-16,1,2,1,a.tif,--sigma-z=0",
        "-16,1,2,1,a.tif,--output-type=float"})
    void theCropsAreThePixelsAroundTheLostSpotInOneRangeAndTheResultIsTheSame(int bitDepth, int channels, int slices,
            int frames, String name, String option) throws IOException {
        ImagePlus input = spotted(Math.abs(bitDepth), channels, slices, frames);
        if (bitDepth < 0) {
            input.getCalibration().setFunction(Calibration.STRAIGHT_LINE, new double[] {900, -2}, "photons");
        }
        Path in = Cli.save(input, folder.resolve("in.tif"));
        Path out = folder.resolve("out");
        Cli.run(in, folder.resolve("plain/" + name), BLUR, option).expect(0);
        Cli.run(in, out.resolve(name), BLUR, option, HTML).expect(0);
        for (String file : Cli.files(folder.resolve("plain"))) {
            assertEquals(-1, Files.mismatch(folder.resolve("plain").resolve(file), out.resolve(file)), file);
        }
        Cli.run(out.resolve(name), folder.resolve("read.tif"), Zarrs.UNCHANGED).expect(0);
        ImagePlus result = IJ.openImage(folder.resolve("read.tif").toString());
        List<JsonObject> shown = Pages.channels(out);
        assertEquals(channels, shown.size());
        for (int c = 0; c < channels; c++) {
            JsonObject channel = shown.get(c);
            int plane = Math.max(0, slices * frames - 1 - c);
            assertEquals(plane, channel.get("frame").getAsInt() * slices + channel.get("slice").getAsInt());
            assertTrue(cropOf(channel).contains(530 - 200 * c - 20, 40 + 50 * c - 20, 40, 40), channel.toString());
            assertCrops(channel, plane, Images.channel(input, c), Images.channel(result, c));
            Raster overview = Pages.picture(out, channel, "overview");
            int step = WIDTH / overview.getWidth();
            int[] row = overview.getSamples((530 - 200 * c) / step - 5, (40 + 50 * c) / step, 6, 1, 0, (int[]) null);
            assertTrue((row[5] - row[0]) * Math.signum(bitDepth) > 20, "the spot in " + Arrays.toString(row));
        }
    }

    private void assertCrops(JsonObject channel, int plane, double[] input, double[] result) throws IOException {
        Rectangle crop = cropOf(channel);
        Raster picture = Pages.picture(folder.resolve("out"), channel, "crops");
        assertEquals(new Rectangle(3 * 128, 128), picture.getBounds());
        double black = channel.get("black").getAsDouble();
        double range = channel.get("white").getAsDouble() - black;
        for (int i = 0; i < 128 * 128; i++) {
            int at = (plane * HEIGHT + crop.y + i / 128) * WIDTH + crop.x + i % 128;
            double[] shares = {(input[at] - black) / range, (result[at] - black) / range,
                0.5 + (input[at] - result[at]) / (2 * channel.get("reach").getAsDouble())};
            for (int panel = 0; panel < 3; panel++) {
                assertEquals(255 * Math.max(0, Math.min(1, shares[panel])),
                        picture.getSample(128 * panel + i % 128, i / 128, 0), 1.001);
            }
        }
    }

    @Test
    void theDefaultIsTheTableAloneAndAWrongValueIsRefused() throws IOException {
        Cli.run("test-images", folder.resolve("a"), "--pattern=*2d*").expect(0);
        assertEquals(List.of("cells-2d.tif", "gpf-report.csv"), Cli.files(folder.resolve("a")));
        assertTrue(Cli.run("test-images", folder.resolve("b"), "--report=pdf").expect(2).text()
                .contains("report must be csv or html"));
        assertFalse(Files.exists(folder.resolve("b")));
    }

    @ParameterizedTest
    @CsvSource({"--mode=denoise,--measure-on=each", "--mode=denoise,--measure-on=sample",
        "--mode=filter,--sigma-range=9", "--mode=filter,--sigma-range=auto"})
    void eachImageHasItsOwnNoiseAlsoIfAllAreTreatedAlike(String mode, String option) throws IOException {
        double[] photons = {100, 100, 400};
        for (int i = 0; i < photons.length; i++) {
            Cli.save(Images.counts(16, 200, 1, photons[i]), folder.resolve("in/" + i + ".tif"));
        }
        Cli.run(folder.resolve("in"), folder, mode, option, HTML).expect(0);
        for (int i = 0; i < photons.length; i++) {
            assertEquals(1, Pages.channels(folder).get(i).get("noise").getAsDouble() / Math.sqrt(photons[i]), 0.1);
        }
    }

    @Test
    void aChannelThatIsLeftAloneHasPicturesToo() throws IOException {
        double[] noisy = Images.all(Images.counts(16, 64, 3, 50));
        Cli.run(Cli.save(Images.of(16, new long[] {64, 64, 3, 1}, noisy, Scenes.scaled(noisy, 0, 7)),
                folder.resolve("in.tif")), folder.resolve("out.tif"), "--mode=denoise", HTML).expect(0);
        JsonObject even = Pages.channels(folder).get(1);
        assertEquals("UNCHANGED 1 0.0", even.get("choice").getAsString() + " " + even.get("slice") + " "
                + even.get("reach"));
        assertEquals(128, Pages.picture(folder, even, "crops").getSample(150, 9, 0));
    }

    @Test
    void picturesThatCannotBeWrittenCostNoResult() throws IOException {
        BatchRun batch = new BatchRun(new BatchSettings(Map.of("input", "test-images/cells-2d.tif", "output",
                folder.toString(), "report", "html")), new ImageFiles(null));
        batch.run(1, new BatchRun.Listener() {
            @Override
            public void progress(double fraction) {
                folder.resolve("gpf-report_files").toFile().renameTo(folder.resolve("away").toFile());
            }

            @Override
            public void finished(BatchEntry item, int number, int count) {
                assertEquals(BatchEntry.Status.DONE, item.status());
                assertTrue(folder.resolve("away").toFile().renameTo(folder.resolve("gpf-report_files").toFile()));
            }
        });
        assertTrue(Files.exists(folder.resolve("cells-2d.tif")));
        assertTrue(Pages.records(folder, "image").get(0).getAsJsonObject().get("pictureFailure").getAsString()
                .contains("does not exist"));
    }

    @Test
    void eachFieldOfAPlateIsOnThePageAsSoonAsItsResultIsAndOnlyOnce() throws IOException {
        Path plate = Zarrs.plate(folder.resolve("plate.zarr"), "A/1/0", "A/1/1", "B/1/0");
        Set<Integer> seen = new TreeSet<>();
        new BatchRun(new BatchSettings(Map.of("input", plate.toString(), "output", folder.toString(), "report", "html",
                "format", "tiff")), new ImageFiles(null)).run(1, new BatchRun.Listener() {
                    @Override
                    public void progress(double fraction) {
                        seen.add(assertDoesNotThrow(() -> Pages.records(folder, "image")).size());
                    }

                    @Override
                    public void finished(BatchEntry item, int number, int count) {
                        progress(1);
                    }
                });
        assertEquals(Set.of(0, 1, 2, 3), seen);
    }

    @Test
    void aResultThatMayBeWrongIsAWarningAndNoMereNote() throws IOException {
        Cli.run("test-images/spots/cell-1.tif", folder.resolve("a/a.tif"), "--mode=denoise", "--strength=10", HTML)
                .expect(0);
        Cli.run("test-images/cells-2d.tif", folder.resolve("b/b.tif"), "--degree=2", HTML).expect(0);
        for (Map.Entry<String, String> run : Map.of("a", "may be lost", "b", "breaks down").entrySet()) {
            assertTrue(Pages.records(folder.resolve(run.getKey()), "image").get(0).getAsJsonObject().get("warnings")
                    .toString().contains(run.getValue()), run.getValue());
        }
    }
}
