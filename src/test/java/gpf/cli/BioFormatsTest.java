package gpf.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The way to Bio-Formats, which is not on Maven Central, against a stand-in with its reader's signatures. */
class BioFormatsTest {
    private static final Map<String, String> STAND_IN = Map.of(
            "IFormatReader", "public interface IFormatReader { }",
            "ImageReader", "public class ImageReader implements IFormatReader { }",
            "MetadataTools", """
                public class MetadataTools {
                    public static Object createOMEXMLMetadata() { return new MetadataTools(); }
                    public String dumpXML() {
                        return "<OME>" + ("<Image><Pixels PhysicalSizeX='0.5' PhysicalSizeZ='2'>"
                                + "<Channel Color='65535'/>"
                                + "<Channel Color='-16711681'/></Pixels></Image>").repeat(2) + "</OME>";
                    }
                }""",
            "ChannelSeparator", """
                public class ChannelSeparator {
                    private int series;
                    public ChannelSeparator(IFormatReader reader) { }
                    public void setMetadataStore(Object store) { }
                    public void setFlattenedResolutions(boolean on) { }
                    public void setGroupFiles(boolean on) { }
                    public void setId(String id) { if (id.contains("bad")) throw new RuntimeException("no header"); }
                    public int getSeriesCount() { return 2; }
                    public void setSeries(int index) { series = index; }
                    public int getSizeX() { return 30; }
                    public int getSizeY() { return 20; }
                    public int getSizeC() { return 2; }
                    public int getSizeZ() { return 3; }
                    public int getSizeT() { return 1; }
                    public int getPixelType() { return 3; }
                    public boolean isLittleEndian() { return true; }
                    public int getIndex(int z, int c, int t) { return 3 * c + z; }
                    public byte[] openBytes(int index, int x, int y, int w, int h) {
                        byte[] bytes = new byte[2 * w * h];
                        for (int i = 0; i < w * h; i++) {
                            bytes[2 * i] = (byte) index;
                            bytes[2 * i + 1] = (byte) series;
                        }
                        return bytes;
                    }
                    public void close() { }
                }""");

    @Test
    void everySeriesOfAVendorsFileIsFiltered(@TempDir Path folder) throws IOException {
        Path classes = folder.resolve("classes");
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
        for (Map.Entry<String, String> source : STAND_IN.entrySet()) {
            arguments.add(Files.writeString(folder.resolve(source.getKey() + ".java"), "package loci.formats;"
                    + source.getValue()).toString());
        }
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(new String[0])));
        Path jar = Files.createDirectories(folder.resolve("Fiji/jars/bio-formats")).resolve("formats.jar");
        assertEquals(0, java.util.spi.ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, "cf",
                jar.toString(), "-C", classes.toString(), "."));
        Path file = Files.writeString(folder.resolve("a.lif"), "data");
        Cli.run(file, folder, "--bioformats", folder.resolve("Fiji"), "--sigma-range", 5).expect(0);
        ImagePlus second = IJ.openImage(folder.resolve("a_s2.tif").toString());
        assertArrayEquals(new int[] {30, 20, 2, 3, 1}, second.getDimensions());
        assertEquals(256 + 5, second.getStack().getProcessor(second.getStackIndex(2, 3, 1)).get(4, 4));
        assertEquals(2, second.getCalibration().pixelDepth);
        assertEquals(0xffff00ff, second.getLuts()[1].getRGB(255));
        assertTrue(second.getDisplayRangeMax() < 4096);
        assertTrue(Cli.run(Files.writeString(folder.resolve("bad.czi"), "data"), folder, "--bioformats", jar).expect(1)
                .text().contains("Bio-Formats cannot read it: no header"));
    }
}
