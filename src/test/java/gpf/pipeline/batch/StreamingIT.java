package gpf.pipeline.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.GpfSettings;
import gpf.Images;
import gpf.LongRun;
import gpf.NeedsTool;
import gpf.Programs;
import gpf.Reference;
import gpf.app.cli.Cli;
import gpf.pipeline.report.Pages;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged command line with little memory, killed, and unable to write. */
class StreamingIT {
    @TempDir
    private Path folder;

    /** Waves with noise, the same for any number of slices. */
    private static ImagePlus volume(int side, int slices) {
        ImageStack stack = new ImageStack(side, side);
        Random random = new Random(1);
        for (int z = 0; z < slices; z++) {
            short[] pixels = new short[side * side];
            for (int i = 0; i < pixels.length; i++) {
                pixels[i] = (short) (500 + Math.abs((i % side + 2 * (i / side) + 3 * z) % 200 - 100)
                        + random.nextInt(40));
            }
            stack.addSlice(null, pixels);
        }
        return new ImagePlus("", stack);
    }

    @LongRun
    @Test
    void aVolumeOf335MegabytesRunsIn256WithItsPictures() throws IOException {
        ImagePlus input = volume(1024, 160);
        IJ.saveAsTiff(input, folder.resolve("in.tif").toString());
        Programs.run(Programs.cli("256m"), folder.resolve("in.tif"), folder.resolve("out.tif"), "--sigma-z", "1",
                "--report=html").expect(0);
        assertEquals(1, Pages.shown(folder).size());
        ImagePlus result = IJ.openImage(folder.resolve("out.tif").toString());
        double sigmaRange = result.getNumericProperty("gpf.sigma_range");
        Random random = new Random(2);
        for (int i = 0; i < 300; i++) {
            int[] corner = {random.nextInt(1012), random.nextInt(1012), random.nextInt(154)};
            ImagePlus window = new ImagePlus("", input.getStack().crop(corner[0], corner[1], corner[2], 13, 13, 7));
            double exact = new Reference(Images.all(window), null, new long[] {13, 13, 7},
                    GpfSettings.of(new double[] {2, 2, 1}, sigmaRange)).at(13 * 13 * 7 / 2);
            assertEquals(exact, result.getStack().getVoxel(corner[0] + 6, corner[1] + 6, corner[2] + 3),
                    0.5 + 0.01 * sigmaRange);
        }
    }

    @LongRun
    @Test
    void theDenoiserGivesTheSameBitsInAnyHeapFrom256Megabytes() throws IOException {
        IJ.saveAsTiff(volume(640, 40), folder.resolve("in.tif").toString());
        for (String heap : List.of("4g", "700m", "256m")) {
            assertTrue(Programs.run(Programs.cli(heap), folder.resolve("in.tif"), folder.resolve(heap + ".tif"),
                    "--mode=denoise", "--output-type=float").expect(0).text().contains("were mixed"));
            assertEquals(-1, Files.mismatch(folder.resolve("4g.tif"), folder.resolve(heap + ".tif")));
        }
    }

    @NeedsTool
    @Test
    void compressedPlanesAndAGuideStreamInASmallHeapToTheSamePixels() throws IOException {
        Programs.require("sh", "-c", "command -v tiffcp");
        IJ.saveAsTiff(volume(1024, 24), folder.resolve("raw.tif").toString());
        Programs.run("tiffcp", "-c", "zip", folder.resolve("raw.tif"), folder.resolve("zip.tif")).expect(0);
        for (String name : List.of("raw", "zip")) {
            Programs.run(Programs.cli("80m"), folder.resolve(name + ".tif"), folder.resolve("out/" + name + ".tif"),
                    "--sigma-z", "1",
                    "--guide", folder.resolve(name + ".tif"), "--threads", name.equals("raw") ? 1 : 8).expect(0);
        }
        assertArrayEquals(Cli.pixels(folder.resolve("out/raw.tif")), Cli.pixels(folder.resolve("out/zip.tif")));
        assertEquals(List.of("raw.tif", "zip.tif"), Cli.files(folder.resolve("out")));
    }

    @Test
    void aKilledRunLeavesNoHalfResultAndResumes() throws IOException, InterruptedException {
        Path in = folder.resolve("in");
        Path out = folder.resolve("out");
        Cli.save(volume(32, 3), in.resolve("a.tif"));
        Cli.save(volume(512, 80), in.resolve("b.tif"));
        List<Object> command = new ArrayList<>(Programs.cli("256m"));
        command.addAll(List.of(in, out, "--sigma-range", "30", "--skip-existing"));
        Process process = Programs.start(folder.resolve("log"), command);
        awaitWriting(process, out);
        process.destroyForcibly().waitFor();
        assertTrue(Cli.files(out).toString().matches("\\[\\.b\\.tif\\.\\w+\\.part, a.tif, gpf-report.csv]"));
        assertTrue(Programs.run(command).expect(0).text().contains("1 done, 1 skipped"));
        assertEquals(List.of("a.tif", "b.tif", "gpf-report-2.csv", "gpf-report.csv"), Cli.files(out));
        assertArrayEquals(Images.all(Images.filter(volume(512, 80), null, "sigma_range=30")),
                Cli.pixels(out.resolve("b.tif")));
    }

    private static void awaitWriting(Process process, Path out) throws InterruptedException {
        while (process.isAlive() && Arrays.stream(Objects.requireNonNullElse(out.toFile().listFiles(), new File[0]))
                .noneMatch(file -> file.getName().endsWith(".part") && file.length() > 1e6)) {
            Thread.sleep(5);
        }
    }

    @Test
    void aTerminatedRunRemovesItsTemporaryFile() throws IOException, InterruptedException {
        Path out = folder.resolve("out");
        List<Object> command = new ArrayList<>(Programs.cli("256m"));
        command.addAll(List.of(Cli.save(volume(512, 80), folder.resolve("b.tif")), out.resolve("b.tif")));
        Process process = Programs.start(folder.resolve("log"), command);
        awaitWriting(process, out);
        process.destroy();
        process.waitFor();
        assertEquals(List.of(), Cli.files(out));
    }

    @Test
    void aFailingWriteKeepsTheOldResult() throws IOException {
        Path in = Cli.save(volume(512, 8), folder.resolve("in.tif"));
        Path out = Files.writeString(folder.resolve("out.tif"), "old");
        String text = Programs.run("bash", "-c", "ulimit -f 1000; exec \"$@\"", "-", Programs.cli("256m"), in, out,
                "--overwrite")
                .expect(1).text();
        assertTrue(text.contains("File too large") && text.lines().count() == 1, text);
        assertEquals("old", Files.readString(out));
        assertEquals(List.of("in.tif", "out.tif"), Cli.files(folder));
    }

    @Test
    void aPictureThatClaimsToBeHugeGetsOneLineInASmallHeap() throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(4, 4, BufferedImage.TYPE_BYTE_GRAY), "png", png);
        Path in = Files.write(folder.resolve("a.png"), ByteBuffer.wrap(png.toByteArray()).putInt(16, 40000)
                .putInt(20, 40000).array());
        String text = Programs.run(Programs.cli("32m"), in, folder.resolve("out.tif")).expect(1).text();
        assertTrue(text.contains("claims") && text.lines().count() == 1, text);
    }

    @NeedsTool
    @Test
    void theLauncherHandlesNamesThatAreNotAsciiInThePlainCLocale() throws IOException {
        Path in = Cli.save(volume(32, 3), folder.resolve("Gr\u00f6\u00dfe 1.tif"));
        Programs.run("env", "LC_ALL=C", "./gpf", in, folder.resolve("\u00e4.tif")).expect(0);
        assertEquals(3, IJ.openImage(folder.resolve("\u00e4.tif").toString()).getNSlices());
    }
}
