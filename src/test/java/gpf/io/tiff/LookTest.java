package gpf.io.tiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.app.cli.Cli;
import gpf.io.zarr.ngff.Zarrs;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A result in a file opens as bright as its input. */
class LookTest {
    private static final long[] SIZE = {40, 30, 4, 1};
    @TempDir
    private Path folder;

    /** The first slice is dark, and the second channel is forty times as bright as the first. */
    private static ImagePlus unequalChannels(int channels) {
        Random random = new Random(3);
        return Images.of(16, SIZE, IntStream.range(0, channels).mapToObj(c -> IntStream.range(0, 4800)
                .mapToDouble(i -> (1 + 39 * c) * (i < 1200 ? 20 : 300) + 5 * random.nextGaussian()).toArray())
                .toArray(double[][]::new));
    }

    private Path asOmeTiff(ImagePlus image) throws IOException {
        Path ome = folder.resolve("in.ome.tif");
        Cli.run(Cli.save(image, folder.resolve("in.tif")), ome, "--format=ome-tiff", Zarrs.UNCHANGED).expect(0);
        return ome;
    }

    private ImagePlus smoothed(Path input, String... options) {
        Path result = folder.resolve("out.tif");
        Cli.run(Stream.concat(Stream.of(input, result, "--sigma-range=50", "--overwrite"), Stream.of(options))
                .toArray()).expect(0);
        return IJ.openImage(result.toString());
    }

    private static double[] extremes(ImagePlus image, int channel) {
        DoubleSummaryStatistics all = Arrays.stream(Images.channel(image, channel)).summaryStatistics();
        return new double[] {all.getMin(), all.getMax()};
    }

    private static double[] shown(ImagePlus image, int channel) {
        return new double[] {image.getLuts()[channel].min, image.getLuts()[channel].max};
    }

    @ParameterizedTest
    @CsvSource({"1,same", "3,same", "3,float"})
    void eachChannelOfAFileWithoutRangesGetsThatOfItsInput(int channels, String type) throws IOException {
        ImagePlus input = unequalChannels(channels);
        ImagePlus result = smoothed(asOmeTiff(input), "--output-type", type);
        IntStream.range(0, channels).forEach(c -> assertArrayEquals(extremes(input, c), shown(result, c)));
    }

    @Test
    void aStoreGetsThemAsWindows() throws IOException {
        ImagePlus input = new CompositeImage(unequalChannels(2), IJ.GRAYSCALE);
        Path store = folder.resolve("out.zarr");
        Cli.run(asOmeTiff(input), store).expect(0);
        assertEquals(extremes(input, 1)[1], Zarrs.attribute(store, "omero/channels/1/window/end").getAsDouble());
        assertEquals(IJ.GRAYSCALE, smoothed(store).getCompositeMode());
    }

    @Test
    void planesThatBecomeChannelsGetRangesOfTheirOwn() throws IOException {
        ImagePlus result = smoothed(Cli.save(unequalChannels(1), folder.resolve("in.tif")), "--axes=C");
        assertTrue(shown(result, 0)[1] < 50 && shown(result, 1)[0] > 250);
    }

    @ParameterizedTest
    @CsvSource({"8,same", "8,float", "16,same", "16,float"})
    void aPlainTiffKeepsTheRangeThatImageJGivesIt(int bits, String type) throws IOException {
        Path input = Cli.savePicture(Images.counts(bits, 40, 1, 30).getProcessor(), folder.resolve("in.tif"));
        assertArrayEquals(shown(IJ.openImage(input.toString()), 0), shown(smoothed(input, "--output-type", type), 0));
    }

    @Test
    void aSpotInOneOfManyPlanesIsNotBurntOut() throws IOException {
        ImagePlus input = Images.counts(16, 32, 200, 30);
        input.getStack().getProcessor(77).set(5, 5, 4000);
        assertEquals(4000, shown(smoothed(asOmeTiff(input)), 0)[1]);
    }

    @Test
    void sixteenBitColoursKeepTheirBalance() throws IOException {
        BufferedImage picture = new BufferedImage(new ComponentColorModel(ColorSpace.getInstance(ColorSpace.CS_sRGB),
                false, false, Transparency.OPAQUE, DataBuffer.TYPE_USHORT),
                Raster.createInterleavedRaster(DataBuffer.TYPE_USHORT, 8, 8, 3, null), false, null);
        picture.getRaster().setPixel(2, 2, new int[] {3000, 900, 50});
        assertTrue(ImageIO.write(picture, "tif", folder.resolve("in.tif").toFile()));
        ImagePlus result = smoothed(folder.resolve("in.tif"));
        IntStream.range(0, 3).forEach(c -> assertArrayEquals(new double[] {0, 3000}, shown(result, c)));
    }

    @Test
    void rangesThatTheFileStatesStay() {
        ImagePlus result = smoothed(Path.of("test-images/cells-hyperstack.tif"));
        assertArrayEquals(new double[] {90, 620}, shown(result, 1));
    }

    @Test
    void signedBytesAreShownOverTheirValues() throws IOException {
        Path store = Zarrs.image(folder.resolve("in.zarr"));
        Zarrs.edit(store.resolve("0/.zarray"), "|u1", "|i1");
        ImagePlus result = smoothed(store);
        assertArrayEquals(new double[] {-106, 100},
                Arrays.stream(shown(result, 0)).map(result.getCalibration()::getCValue).toArray());
    }
}
