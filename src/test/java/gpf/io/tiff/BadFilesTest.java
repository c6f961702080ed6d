package gpf.io.tiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Cases;
import gpf.Fuzzing;
import gpf.Images;
import gpf.Programs;
import gpf.app.cli.Cli;
import gpf.app.cli.Main;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import ij.measure.Calibration;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damaged and hostile files get one line, and leave nothing behind. */
class BadFilesTest {
    private static final String OME =
            "<?xml version=\"1.0\"?>%s<OME xmlns=\"http://www.openmicroscopy.org/Schemas/OME/2016-06\" "
            + "UUID=\"urn:a\"><Image><Pixels DimensionOrder=\"XYZCT\" SizeX=\"12\" SizeY=\"10\" "
            + "SizeZ=\"3\" SizeC=\"2\" SizeT=\"1\" "
            + "PhysicalSizeX=\"0.2\"><Channel Name=\"a\"/>%s</Pixels></Image></OME>";
    private final ImagePlus image = Images.acquire(12, 10, 2, 3, 1);
    @TempDir
    private Path folder;

    private Programs.Outcome filter(String name, byte[] content) throws IOException {
        Path out = folder.resolve("out/result.tif");
        Files.createDirectories(out.getParent());
        for (String old : Cli.files(out.getParent())) {
            Files.delete(out.resolveSibling(old));
        }
        Programs.Outcome outcome = Cli.run(Files.write(folder.resolve(name), content), out, "--sigma-range", "30",
                "--threads", "1");
        // A page that no longer matches the others is a series of its own.
        boolean split = outcome.text().contains(", series 2");
        assertTrue((split || outcome.text().lines().count() == 1) && !outcome.text()
                .matches("(?s).*(unexpected|Exception).*"),
                outcome.text());
        assertEquals(outcome.text().lines().filter(line -> line.startsWith("done")).count(),
                Cli.files(out.getParent()).size());
        return outcome;
    }

    private void assertFails(String cause, String name, byte[] content) throws IOException {
        String text = filter(name, content).expect(Main.FAILED_FILES).text();
        assertTrue(text.contains(cause), text);
    }

    private byte[] described(String description) throws IOException {
        FileInfo info = image.getFileInfo();
        info.description = description + '\0';
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new TiffEncoder(info).write(bytes);
        return bytes.toByteArray();
    }

    @Test
    void emptyAndForeignFiles() throws IOException {
        assertFails("empty", "a.tif", new byte[0]);
        assertFails("not an image", "a.png", "hello".getBytes(StandardCharsets.UTF_8));
        assertFails("Bio-Formats", "a.ND2", new byte[100]);
    }

    @Test
    void aFileThatIsCutAnywhereIsNeverPaddedOrShortened() throws IOException {
        Map<String, byte[]> files = new HashMap<>(Map.of("imagej.tif", new FileSaver(image).serialize(), "plain.tif",
                described("camera")));
        for (String format : List.of("png", "jpg")) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            ImageIO.write(Images.acquire(60, 60, 1, 1, 1).getProcessor().convertToRGB().getBufferedImage(), format,
                    bytes);
            files.put("a." + format, bytes.toByteArray());
        }
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            filter(file.getKey(), file.getValue()).expect(Main.SUCCESS);
            // The last bytes of a PNG are checksums and an end mark, and hold no pixels.
            for (int length = 4; length < file.getValue().length - (file.getKey().endsWith("png") ? 24
                    : 0); length += 37) {
                assertFails("truncated", file.getKey(), Arrays.copyOf(file.getValue(), length));
            }
        }
    }

    @Test
    void impossibleSizes() throws IOException {
        assertFails("2000000000 planes", "a.tif", described("ImageJ=1.54\nimages=2000000000\n"));
        assertFails("metadata is wrong", "a.tif", described("ImageJ=1.54\nimages=6\nchannels=4\nslices=3\n"));
        assertFails("impossible", "a.tif", described("ImageJ=1.54\nimages=-6\n"));
        byte[] wide = described("camera");
        // The value of the second tag, which is the width.
        ByteBuffer.wrap(wide).putInt(8 + 2 + 12 + 8, 2_000_000_000);
        assertFails("impossible", "a.tif", wide);
    }

    @Test
    void omePagesFollowTheirTiffData() throws IOException {
        String pages = IntStream.range(0, 6)
                .mapToObj(i -> "<TiffData IFD=\"" + i + "\" FirstC=\"" + i % 2 + "\" FirstZ=\"" + i / 2
                + "\"><UUID>urn:a</UUID></TiffData>").collect(Collectors.joining());
        filter("a.ome.tif", described(OME.formatted("", pages))).expect(Main.SUCCESS);
        assertArrayEquals(Images.all(Images.filter(image, null, "sigma_range=30")),
                Cli.pixels(folder.resolve("out/result.tif")));
        assertFails("multi-file", "a.ome.tif", described(OME.formatted("", pages.replaceFirst("urn:a", "urn:b"))));
        assertFails("every plane", "a.ome.tif", described(OME.formatted("", "<TiffData IFD=\"0\"/>")));
    }

    @Test
    void aMissingSliceSpacingIsNotGuessed() throws IOException {
        Path file = Files.write(folder.resolve("a.ome.tif"), described(OME.formatted("", "")));
        assertTrue(Cli.run(file, folder.resolve("b.tif"), "--sigma-z", "auto").expect(1).text().contains("spacing"));
        Cli.run(file, folder.resolve("b.tif"), "--sigma-xy", "0.4", "--units", "physical").expect(0);
    }

    @Test
    void omeXmlResolvesNoEntities() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.txt"), "swordfish");
        String text = filter("a.ome.tif",
                described(OME.formatted("<!DOCTYPE OME [<!ENTITY x SYSTEM \"" + secret.toUri() + "\">]>",
                "<TiffData><UUID>&x;</UUID></TiffData>"))).expect(Main.FAILED_FILES).text();
        assertTrue(text.contains("DOCTYPE") && !text.contains("swordfish"), text);
    }

    @Fuzzing
    @Test
    void fuzzedHeadersAndMetadataNeverCrash() throws IOException {
        image.setProperty("Info", "a = b");
        image.getStack().setSliceLabel("label", 2);
        image.getCalibration().setFunction(Calibration.STRAIGHT_LINE, new double[] {1, 2}, "photons");
        List<byte[]> seeds = List.of(new FileSaver(image).serialize(),
                described(OME.formatted("", "<TiffData PlaneCount=\"6\"/>")),
                described("{\"shape\": [3, 2, 10, 12], \"axes\": \"ZCYX\"}"));
        Random random = new Random(1);
        int[] codes = new int[2];
        for (int i = 0; i < Cases.count(1500); i++) {
            byte[] bytes = seeds.get(i % seeds.size()).clone();
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                int at = random.nextInt(random.nextBoolean() ? 600 : bytes.length);
                bytes[at] = (byte) (random.nextBoolean() ? random.nextInt(256)
                        : "0123456789-e\0\1".charAt(random.nextInt(14)));
            }
            codes[filter("a.tif", bytes).code()]++;
        }
        assertTrue(Math.min(codes[0], codes[1]) > Cases.count(1500) / 15, Arrays.toString(codes));
    }
}
