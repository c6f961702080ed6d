package gpf.io.bioformats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.app.cli.Cli;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The way to Bio-Formats, which is not on Maven Central, against a stand-in with its reader's signatures. */
class BioFormatsTest {
    private static final byte[] DATA = new byte[4];
    private static final Map<String, String> STAND_IN = Map.of(
            "IFormatReader", "public interface IFormatReader { }",
            "ImageReader", """
                public class ImageReader implements IFormatReader {
                    /** The file, which says what to pretend. */
                    static String id;
                    public int getRGBChannelCount() { return id.contains("rgb") ? 3 : 1; }
                }""",
            "DebugTools", """
                public class DebugTools {
                    public static String level = "DEBUG";
                    public static void setRootLevel(String chosen) { level = chosen; }
                }""",
            "MetadataTools", """
                public class MetadataTools {
                    public static Object createOMEXMLMetadata() { return new MetadataTools(); }
                    public String dumpXML() {
                        String planes = "";
                        for (int t = 0; t < 4; t++) {
                            planes += "<Plane TheC='0' TheZ='0' TheT='" + t + "' DeltaT='" + (70 + 2500 * t)
                                    + "' DeltaTUnit='ms' ExposureTime='0.04' PositionX='-12.5'/>";
                        }
                        return "<OME><Instrument><Objective ID='o:1' LensNA='0.3'/><Objective ID='o:2' LensNA='1.4'/>"
                                + "</Instrument>" + ("<Image><ObjectiveSettings ID='o:2'/>"
                                + "<Pixels PhysicalSizeX='0.5' PhysicalSizeZ='2'>" + (ImageReader.id.contains("rgb")
                                ? "<Channel/>" : "<Channel Color='65535' EmissionWavelength='461'/>"
                                + "<Channel Color='-16711681'/>") + planes + "</Pixels></Image>").repeat(2) + "</OME>";
                    }
                }""",
            "ChannelSeparator", """
                public class ChannelSeparator {
                    private int series;
                    public ChannelSeparator(IFormatReader reader) { }
                    public void setMetadataStore(Object store) { }
                    public void setFlattenedResolutions(boolean on) { }
                    public void setGroupFiles(boolean on) { }
                    public void setId(String id) {
                        ImageReader.id = new java.io.File(id).getName();
                        if (is("bad")) throw new RuntimeException("no header");
                        if (!loci.common.DebugTools.level.equals("OFF")) throw new RuntimeException("the log floods");
                    }
                    private boolean is(String kind) { return ImageReader.id.contains(kind); }
                    public String getDimensionOrder() { return "XYZCT"; }
                    public int getSeriesCount() { return 2; }
                    public void setSeries(int index) { series = index; }
                    public int getSizeX() { return 30; }
                    public int getSizeY() { return 20; }
                    public int getSizeC() { return is("rgb") ? 3 : 2; }
                    public int getSizeZ() { return 3; }
                    public int getSizeT() { return 4; }
                    public int getPixelType() { return is("rgb") ? 1 : 3; }
                    public boolean isLittleEndian() { return true; }
                    public int getIndex(int z, int c, int t) { return 3 * (getSizeC() * t + c) + z; }
                    public byte[] openBytes(int index, int x, int y, int w, int h) {
                        byte[] bytes = new byte[2 * w * h];
                        for (int i = 0; i < w * h && !(is("blank") && index >= 19); i++) {
                            bytes[2 * i] = (byte) index;
                            bytes[2 * i + 1] = (byte) series;
                        }
                        return bytes;
                    }
                    public void close() { }
                }""");

    @TempDir
    private static Path fiji;
    private static Path jar;
    @TempDir
    private Path folder;

    @BeforeAll
    static void buildTheStandIn(@TempDir Path folder) throws IOException {
        Path classes = folder.resolve("classes");
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
        for (Map.Entry<String, String> source : STAND_IN.entrySet()) {
            arguments.add(Files.writeString(folder.resolve(source.getKey() + ".java"), "package loci."
                    + (source.getKey().equals("DebugTools") ? "common;" : "formats;") + source.getValue()).toString());
        }
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(new String[0])));
        jar = Files.createDirectories(fiji.resolve("jars/bio-formats")).resolve("formats.jar");
        assertEquals(0, java.util.spi.ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, "cf",
                jar.toString(), "-C", classes.toString(), "."));
    }

    /** Returns the log. */
    private String filter(String name, byte[] bytes, Object option) throws IOException {
        return Cli.run(Files.write(folder.resolve(name), bytes), folder, "--bioformats", fiji, option).expect(0).text();
    }

    @Test
    void everySeriesOfAVendorsFileIsFiltered() throws IOException {
        assertFalse(filter("a.lif", DATA, "--sigma-range=5").contains("blank"));
        ImagePlus second = IJ.openImage(folder.resolve("a_s2.tif").toString());
        assertArrayEquals(new int[] {30, 20, 2, 3, 4}, second.getDimensions());
        assertEquals(256 + 5, second.getStack().getProcessor(second.getStackIndex(2, 3, 1)).get(4, 4));
        assertEquals(2, second.getCalibration().pixelDepth);
        assertEquals(2.5, second.getCalibration().frameInterval);
        assertEquals(0xffff00ff, second.getLuts()[1].getRGB(255));
        assertArrayEquals(new double[] {256 + 3, 256 + 23}, new double[] {second.getLuts()[1].min,
            second.getLuts()[1].max});
        assertTrue(Cli.run(Files.writeString(folder.resolve("bad.czi"), "data"), folder, "--bioformats", jar).expect(1)
                .text().contains("Bio-Formats cannot read it: no header"));
    }

    @Test
    void anOmeTiffKeepsHowTheImageWasTaken() throws IOException {
        filter("a.czi", DATA, "--format=ome-tiff");
        Cli.run(folder.resolve("a_s1.ome.tif"), folder.resolve("again.ome.tif"), "--format=ome-tiff").expect(0);
        String result = Files.readString(folder.resolve("again.ome.tif"), StandardCharsets.ISO_8859_1);
        for (String fact : List.of("LensNA='1.4'", "EmissionWavelength='461'", "ExposureTime='0.04'",
                "PositionX='-12.5'", "DeltaT='7570'", "TimeIncrement='2.5'")) {
            assertTrue(result.contains(fact.replace('\'', '"')), fact);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--format=tiff", "--format=ome-tiff"})
    void theOmeXmlHasNoNumberedCharacterWhichBioFormatsWouldBreak(String format) throws IOException {
        Path result = folder.resolve("a.ome.tif");
        Cli.run("test-images/cells-hyperstack.tif", result, format).expect(0);
        String xml = new String(Files.readAllBytes(result), StandardCharsets.UTF_8)
                .replaceFirst("(?s).*(<OME .*</OME>).*", "$1");
        assertTrue(xml.contains("PhysicalSizeXUnit=\"\u00b5m\"") && xml.contains("\ngpf.sigma_range"), xml);
        assertFalse(xml.contains("&#"), xml);
    }

    @Test
    void coloursStayColours() throws IOException {
        filter("rgb.czi", DATA, "--sigma-range=0.001");
        ImagePlus result = IJ.openImage(folder.resolve("rgb_s1.tif").toString());
        assertEquals(ImagePlus.COLOR_RGB, result.getType());
        assertEquals(0x000306, result.getProcessor().get(0, 0) & 0xffffff);
    }

    @Test
    void blankPlanesAtTheEndAreCounted() throws IOException {
        String log = filter("blank.nd2", DATA, "--sigma-range=5");
        assertTrue(log.contains("Planes at the end are wholly blank: 5 of 24"), log);
    }

    /** The bare frame of a file: a header, and the two parts of 100 bytes that it announces. */
    private static byte[] frame(String format) {
        ByteBuffer file = ByteBuffer.allocate(2000).order(ByteOrder.LITTLE_ENDIAN);
        switch (format) {
            case "czi" -> file.put("ZISRAWFILE".getBytes()).putLong(16, 100).putLong(84, 132)
                    .put(132, "ZISRAWDIRECTORY".getBytes()).putLong(148, 100).position(264);
            case "nd2" -> file.putInt(0x0abeceda).position(200).put("ND2 CHUNK MAP SIGNATURE 0000001!".getBytes());
            case "dv" -> file.putInt(10).putInt(5).putInt(2).putInt(6).putShort(96, (short) 0xc0a0).position(1224);
            default -> {
                byte[] xml = "<Memory Size='100' MemoryBlockID='a'/><Memory Size='100' MemoryBlockID='b'/>"
                        .replace('\'', '"').getBytes(StandardCharsets.UTF_16LE);
                file.putInt(0x70).putInt(5 + xml.length).put((byte) 0x2a).putInt(xml.length / 2).put(xml);
                for (int block = 0; block < 2; block++) {
                    file.putInt(0x70).putInt(14).put((byte) 0x2a).putLong(100).put((byte) 0x2a).put(new byte[104]);
                }
            }
        }
        return Arrays.copyOf(file.array(), file.position());
    }

    @ParameterizedTest
    @ValueSource(strings = {"czi", "nd2", "lif", "dv"})
    void aFileThatWasCutShortAnywhereGetsNoResult(String format) throws IOException {
        byte[] whole = frame(format);
        filter("whole." + format, whole, "--sigma-range=5");
        Path out = Files.createDirectory(folder.resolve("out"));
        for (int length = whole.length - 1; length >= whole.length - 160; length--) {
            Path cut = Files.write(folder.resolve("cut." + format), Arrays.copyOf(whole, length));
            String log = Cli.run(cut, out, "--bioformats", fiji).expect(1).text();
            assertTrue(log.contains("cut." + format + " is truncated"), length + log);
        }
        assertEquals(List.of(), Cli.files(out));
    }

    @ParameterizedTest
    @ValueSource(strings = {"czi", "nd2", "lif"})
    void aCopyThatHasItsSizeButNotItsContentGetsNoResult(String format) throws IOException {
        byte[] file = frame(format);
        Arrays.fill(file, file.length - 140, file.length, (byte) 0);
        assertTrue(Cli.run(Files.write(folder.resolve("a." + format), file), folder, "--bioformats", fiji).expect(1)
                .text().contains("is truncated"));
    }
}
