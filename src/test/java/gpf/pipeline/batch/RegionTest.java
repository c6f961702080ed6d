package gpf.pipeline.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.app.cli.Cli;
import gpf.image.Cells;
import gpf.image.Channel;
import gpf.image.Volume;
import gpf.io.Trees;
import gpf.io.store.Location;
import gpf.io.zarr.ngff.ZarrTest;
import gpf.io.zarr.ngff.Zarrs;
import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The region option, against the same box of a run on the whole image. */
class RegionTest {
    @TempDir
    private Path folder;

    private static double[] read(Path file, Interval box) throws IOException {
        try (Volume volume = new ImageFiles(null).open(Location.of(file))) {
            Interval part = box == null ? volume.layout().interval() : box;
            DoubleStream.Builder values = DoubleStream.builder();
            for (int channel = 0; channel < volume.layout().channels; channel++) {
                Channel source = Channel.raw(volume, channel);
                new Cells(part, Integer.MAX_VALUE, Integer.MAX_VALUE, 1, 1).stream().forEach(plane -> Arrays.stream(
                        source.readValues((int) plane.min(2), (int) plane.min(3), Channel.area(part))).forEach(values));
            }
            return values.build().toArray();
        }
    }

    private static String option(Interval box) {
        return IntStream.range(0, 4).mapToObj(d -> "xyzt".charAt(d) + "=" + box.min(d) + ":" + (box.max(d) + 1))
                .collect(Collectors.joining(",", "--region=", ""));
    }

    private static ImagePlus hyperstack(int width, int height, int channels, int slices, int frames) {
        ImagePlus image = ZarrTest.volume(width, height, channels * slices * frames);
        image.setDimensions(channels, slices, frames);
        image.setOpenAsHyperStack(true);
        IntStream.rangeClosed(1, image.getStackSize()).forEach(i -> image.getStack().setSliceLabel("plane " + i, i));
        Calibration calibration = image.getCalibration();
        calibration.setUnit("um");
        calibration.pixelWidth = 0.25;
        calibration.pixelHeight = 0.25;
        calibration.pixelDepth = 2;
        calibration.frameInterval = 5;
        calibration.xOrigin = 4;
        return image;
    }

    @ParameterizedTest
    @ValueSource(strings = {"--sigma-range=40", "--sigma-z=1 --sigma-t=1 --border=mirror", "--mode=denoise",
        "--guide=channel:1 --sigma-range=40", "--degree=8 --sigma-range=300", "--mode=denoise --noise=0",
        "--mode=denoise --across=t"})
    void anyBoxGetsTheBitsOfTheWholeRun(String options) throws IOException {
        Path input = Cli.save(hyperstack(300, 140, 2, 1, 2), folder.resolve("flat.tif"));
        if (options.contains("sigma-z") || options.endsWith("denoise")) {
            input = Cli.save(hyperstack(140, 70, 2, 9, 2), folder.resolve("deep.tif"));
        } else if (options.endsWith("across=t")) {
            input = Cli.save(Images.acquire(90, 70, 1, 1, 700), folder.resolve("long.tif"));
        }
        BiConsumer<Path, List<Object>> run = (from, more) -> Cli.run(Stream.of(List.of(from), more,
                List.of(options.split(" "))).flatMap(List::stream).toArray()).expect(0);
        run.accept(input, List.of(folder.resolve("whole.tif")));
        ImagePlus image = IJ.openImage(input.toString());
        long[] size = {image.getWidth(), image.getHeight(), image.getNSlices(), image.getNFrames()};
        Random random = new Random(options.length());
        for (String name : List.of("a.tif", "b.zarr", "c.ome.tif", "d.zarr")) {
            long[] min = Arrays.stream(size).map(random::nextLong).toArray();
            Interval box = new FinalInterval(min, IntStream.range(0, 4).mapToLong(d -> random.nextLong(min[d], size[d]))
                    .toArray());
            run.accept(input, List.of(folder.resolve(name), option(box), "--report=html"));
            assertArrayEquals(read(folder.resolve("whole.tif"), box), read(folder.resolve(name), null), option(box));
        }
    }

    @Test
    void boxesOfAStoreThatShareTilesGetThoseBitsToo() throws IOException {
        Path input = Cli.save(ZarrTest.volume(1200, 40, 6), folder.resolve("in.tif"));
        Interval box = Intervals.createMinMax(37, 3, 1, 0, 1190, 30, 4, 0);
        Cli.run(input, folder.resolve("whole.tif"), "--sigma-z=1", "--sigma-range=40").expect(0);
        Cli.run(input, folder.resolve("a.zarr"), "--sigma-z=1", "--sigma-range=40", option(box)).expect(0);
        assertArrayEquals(read(folder.resolve("whole.tif"), box), read(folder.resolve("a.zarr"), null));
    }

    @Test
    void eachFormatKeepsThePlace() throws IOException {
        Path input = Cli.save(hyperstack(40, 30, 2, 5, 3), folder.resolve("in.tif"));
        for (String name : List.of("a.tif", "a.ome.tif", "a.zarr")) {
            Cli.run(input, folder.resolve(name), "--region", "X = 10:99, y=:8; z=2:4 t=1").expect(0);
        }
        ImagePlus cut = IJ.openImage(folder.resolve("a.tif").toString());
        assertArrayEquals(new int[] {30, 8, 2, 2, 1}, cut.getDimensions());
        assertEquals(List.of(1.5, 0.0, 4.0), List.of(cut.getCalibration().getX(0), cut.getCalibration().getY(0),
                cut.getCalibration().getZ(0)));
        assertEquals("plane 15", cut.getStack().getSliceLabel(1));
        assertTrue(cut.getInfoProperty().contains("gpf.region = x=10:40 y=0:8 z=2:4 t=1:2\n"), cut.getInfoProperty());
        assertFalse(cut.getInfoProperty().contains("selection_bounds"));
        String xml = new String(Files.readAllBytes(folder.resolve("a.ome.tif")), StandardCharsets.UTF_8);
        assertTrue(xml.contains("TheZ=\"1\" TheT=\"0\" DeltaT=\"5.0\" DeltaTUnit=\"s\" PositionX=\"1.5\" PositionXUnit="
                + "\"\u00b5m\" PositionY=\"0.0\" PositionYUnit=\"\u00b5m\" PositionZ=\"6.0\""), xml);
        Zarrs.assertAttribute("[5, 0, 4, 0, 1.5]", folder.resolve("a.zarr"),
                "multiscales/0/datasets/0/coordinateTransformations/1/translation");

        Cli.run(folder.resolve("a.ome.tif"), folder.resolve("b.ome.tif"), "--region=x=2: z=1").expect(0);
        xml = new String(Files.readAllBytes(folder.resolve("b.ome.tif")), StandardCharsets.UTF_8);
        assertTrue(xml.matches("(?s).*TheZ=\"0\"[^>]* PositionX=\"2.0\"[^>]* PositionZ=\"6.0\".*"), xml);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.4", "0.5"})
    void labelsAreCutWithTheirImage(String version) throws IOException {
        Path input = Zarrs.annotated(folder.resolve("in.zarr"), 2, 2);
        Path coarse = Zarrs.image(input.resolve("labels/coarse"), 2, 2, "'image-label': {},");
        Zarrs.group(coarse, "'image-label': {}, 'multiscales': [{'axes': " + Zarrs.AXES + ", 'datasets': [{'path': '1',"
                + " 'coordinateTransformations': [{'type': 'scale', 'scale': [2, 1, 1]}]}]}]");
        Trees.delete(coarse.resolve("0"));
        Path out = folder.resolve("out.zarr");
        String log = Cli.run(input, out, Zarrs.UNCHANGED, "--region=x=5:20 y=4:9 z=1:3", "--ngff", version).expect(0)
                .text();
        assertTrue(log.contains("The tables still describe the whole image."), log);
        Interval box = Intervals.createMinMax(5, 4, 1, 0, 19, 8, 2, 0);
        String translation = "multiscales/0/datasets/0/coordinateTransformations/1/translation";
        for (String image : List.of("", "labels/cells/")) {
            assertArrayEquals(read(input.resolve(image + "0"), box), read(out.resolve(image + "0"), null));
            Zarrs.assertAttribute("[2, 2, 2.5]", out.resolve(image), translation);
        }
        assertArrayEquals(read(coarse.resolve("1"), Intervals.createMinMax(2, 2, 1, 0, 9, 4, 2, 0)),
                read(out.resolve("labels/coarse/1"), null));
        Zarrs.assertAttribute("[2, 2, 2]", out.resolve("labels/coarse"), translation);
    }

    /** The labels have 10 by 6 pixels, and the region is x=5:20 y=4:9 of pixels of 0.5 whose first lies at 100. */
    @ParameterizedTest
    @CsvSource({"0.5, 101, 104, 0, 2, 9, 5", "0.5, 100, 100, 5, 4, 9, 5", "1, 99.25, 101.25, 1, 3, 8, 5",
        "0.25, 101.875, 101.875, 2, 0, 9, 5"})
    void labelsWithAPlaceOfTheirOwnAreCutWhereTheRegionLies(double pixel, double y, double x, int left, int top,
            int right, int bottom) throws IOException {
        Path input = Zarrs.annotated(folder.resolve("in.zarr"), 1, 1);
        Path labels = input.resolve("labels/cells");
        String place = "%s, %1$s]}, {'type': 'translation', 'translation': [0, %s, %s]}";
        Zarrs.edit(input.resolve(".zattrs"), "0.5, 0.5]}", place.formatted(0.5, 100, 100));
        Zarrs.edit(labels.resolve(".zattrs"), "0.5, 0.5]}", place.formatted(pixel, y, x));
        Zarrs.array(labels.resolve("0"), Zarrs.SLICES, 6, 10);
        Path out = folder.resolve("out.zarr");
        Cli.run(input, out, "--region=x=5:20 y=4:9").expect(0);
        assertArrayEquals(read(labels.resolve("0"), Intervals.createMinMax(left, top, 0, 0, right, bottom, 3, 0)),
                read(out.resolve("labels/cells/0"), null));
        Zarrs.assertAttribute("[0, %s, %s]".formatted(y + top * pixel, x + left * pixel), out.resolve("labels/cells"),
                "multiscales/0/datasets/0/coordinateTransformations/1/translation");
        assertTrue(Cli.run(input, out, "--region=y=16:", "--overwrite").expect(0).text().contains("copied as it is"));
    }

    @Test
    void theOmeXmlOfAStoreSaysWhereTheRegionLies() throws IOException {
        Path input = Zarrs.group(folder.resolve("in.zarr"), "'bioformats2raw.layout': 3");
        Zarrs.image(input.resolve("0"));
        Zarrs.write(input.resolve("OME/METADATA.ome.xml"), "<OME><Plate><Well><WellSample PositionY='1' "
                + "PositionYUnit='mm'><ImageRef ID='i'/></WellSample></Well></Plate><Image ID='i'><StageLabel X='7' "
                + "XUnit='nm'/><Pixels DimensionOrder='XYZCT' SizeZ='4'>" + IntStream.range(0, 4).mapToObj(z ->
                "<Plane TheZ='%d' PositionX='100' PositionXUnit='\u00b5m' PositionZ='%d'/>".formatted(z, 50 + z))
                .collect(Collectors.joining()) + "</Pixels><ROIRef ID='r'/></Image></OME>");
        for (String region : List.of("x=6:20 y=4:9", "x=6:20 y=4:9 z=2:3")) {
            Cli.run(input, folder.resolve("out.zarr"), "--region", region, "--overwrite").expect(0);
            String xml = Files.readString(folder.resolve("out.zarr/OME/METADATA.ome.xml")).replace('"', '\'');
            assertEquals(region.contains("z") ? 1 : 4, xml.split("PositionX='103.0'").length - 1, xml);
            assertTrue(xml.contains(" X='3007.0'") && xml.contains("PositionY='1.002'") && !xml.contains("ROIRef")
                    && xml.matches(".*PositionZ='5" + (region.contains("z") ? 2 : 0) + ".0'[^<]*TheZ='0'.*"), xml);
        }
    }

    @Test
    void finerLabelsAreCutByTheirScaleThoughTheImageWasRoundedDown() throws IOException {
        Path input = Zarrs.annotated(folder.resolve("in.zarr"), 1, 1);
        Path fine = input.resolve("labels/cells");
        Zarrs.array(fine.resolve("0"), Zarrs.SLICES, 4 * Zarrs.HEIGHT + 3, 4 * Zarrs.WIDTH + 3);
        Zarrs.edit(fine.resolve(".zattrs"), "0.5, 0.5", "0.125, 0.125");
        Cli.run(input, folder.resolve("out.zarr"), "--region=x=20:30 y=10:17", "--voxel-size=3").expect(0);
        assertArrayEquals(read(fine.resolve("0"), Intervals.createMinMax(80, 40, 0, 0, 119, 67, 3, 0)),
                read(folder.resolve("out.zarr/labels/cells/0"), null));
    }

    @Test
    void newAxesAndVoxelsComeFirst() throws IOException {
        Path input = Zarrs.annotated(folder.resolve("in.zarr"), 1, 1);
        Path out = folder.resolve("out.zarr");
        Cli.run(input, out, Zarrs.UNCHANGED, "--axes=T", "--voxel-size=2", "--region=x=3:9 t=1:3").expect(0);
        for (String image : List.of("", "labels/cells/")) {
            assertArrayEquals(read(input.resolve(image + "0"), Intervals.createMinMax(3, 0, 1, 0, 8, 17, 2, 0)),
                    read(out.resolve(image + "0"), null));
            Zarrs.assertAttribute("[1, 0, 6]", out.resolve(image),
                    "multiscales/0/datasets/0/coordinateTransformations/1/translation");
        }
    }

    @Test
    void eachFieldOfAPlateIsCut() throws IOException {
        Path plate = Zarrs.plate(folder.resolve("plate.zarr"), "A/1/0", "B/1/1");
        Cli.run(plate, folder.resolve("out.zarr"), Zarrs.UNCHANGED, "--region=y=10:").expect(0);
        assertArrayEquals(read(plate.resolve("B/1/1"), Intervals.createMinMax(0, 10, 0, 0, 33, 17, 3, 0)),
                read(folder.resolve("out.zarr/B/1/1"), null));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--mode=filter", "--mode=denoise", "--guide=channel:1", "--degree=6"})
    void whatLiesFarFromTheRegionIsNeverRead(String option) throws IOException {
        Path store = folder.resolve("in.zarr");
        Zarrs.write(store.resolve(".zarray"), "{'zarr_format': 2, 'shape': [2, 200, 60000], 'chunks': [2, 200, 1000], "
                + "'dtype': '|u1'}");
        Zarrs.write(store.resolve(".zattrs"), "{'_ARRAY_DIMENSIONS': ['c', 'y', 'x']}");
        byte[] noise = new byte[2 * 200 * 1000];
        new Random(1).nextBytes(noise);
        for (int chunk = 0; chunk < 60; chunk++) {
            Files.write(store.resolve("0.0." + chunk), chunk < 3 ? noise : new byte[1]);
        }
        String log = Cli.run(store, folder.resolve("out.tif"), "--region=x=0:100", option).expect(0).text();
        assertTrue(log.contains("The noise was measured around the region"), log);
    }

    @Test
    void aSampleOfTheWholeInputGivesTheDenoiserTheWholeRunsBits() throws IOException {
        Path input = Cli.save(ZarrTest.volume(3000, 2800, 1), folder.resolve("in.tif"));
        Interval box = Intervals.createMinMax(900, 10, 0, 0, 999, 59, 0, 0);
        Cli.run(input, folder.resolve("whole.tif"), "--mode=denoise").expect(0);
        Cli.run(input, folder.resolve("a.tif"), "--mode=denoise", "--measure-on=sample", option(box)).expect(0);
        assertArrayEquals(read(folder.resolve("whole.tif"), box), read(folder.resolve("a.tif"), null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"0 0 20 20 | 2 | as in x=0:512", "x=5-9 | 2 | as in", "x=1.5:9 | 2 | as in",
        "x=-5:9 | 2 | as in", "c=0:1 | 2 | along x, y, z or t", "x=0:1,000 | 2 | as in", "x=0:9:2 | 2 | as in",
        "x=0:1 000 | 2 | as in", "x=9:9 | 2 | end after they start", "x=1:2 x=3:4 | 2 | once for each axis",
        "x=40: | 1 | outside the image of 40 x 30", "z=1 | 1 | Positions count from 0"})
    void aWrongRegionIsRefused(String region, int code, String reason) throws IOException {
        Path input = Cli.save(ZarrTest.volume(40, 30, 1), folder.resolve("in.tif"));
        String log = Cli.run(input, folder.resolve("out.tif"), "--region", region).expect(code).text();
        assertTrue(log.contains(reason), log);
        assertEquals(List.of("in.tif"), Cli.files(folder));
    }
}
