package gpf.imagej.images;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.io.UnsupportedFormatException;
import gpf.volume.Volume;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The way to Bio-Formats, which is not on Maven Central, against a stand-in with its importer's signatures. */
class FijiFilesTest {
    private static final String SWITCHES = "Quiet Virtual OpenAllSeries UngroupFiles GroupFiles Concatenate Crop "
            + "SpecifyRanges SwapDimensions SplitChannels SplitFocalPlanes SplitTimepoints StitchTiles ShowMetadata "
            + "ShowOMEXML ShowROIs Autoscale";

    @Test
    void vendorFilesGoToBioFormatsIfItIsThere(@TempDir Path folder) throws IOException {
        Path options = Files.writeString(folder.resolve("ImporterOptions.java"), """
                package loci.plugins.in;
                public class ImporterOptions {
                    public String id;
                    public void setId(String value) { id = value; }
                    public void setStackFormat(String value) { }
                    public void setStackOrder(String value) { }
                    public void setColorMode(String value) { }
                """ + SWITCHES.replaceAll("\\w+", "public void set$0(boolean value) { }") + "}");
        Path importer = Files.writeString(folder.resolve("BF.java"), """
                package loci.plugins;
                public class BF {
                    public static ij.ImagePlus[] openImagePlus(loci.plugins.in.ImporterOptions options) {
                        ij.ImagePlus image = ij.IJ.openImage("test-images/cells-hyperstack.tif");
                        return options.id.endsWith(".lif") ? new ij.ImagePlus[] {image, image}
                                : new ij.ImagePlus[] {image};
                    }
                }""");
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", "-d",
                folder.toString(), options.toString(), importer.toString()));
        Path one = Files.writeString(folder.resolve("a.czi"), "data");
        Path several = Files.writeString(folder.resolve("a.lif"), "data");
        try (URLClassLoader plugins = new URLClassLoader(new URL[] {folder.toUri().toURL()});
                Volume volume = new FijiFiles(plugins).open(one)) {
            assertEquals(2, volume.layout().channels);
            assertTrue(assertThrows(IOException.class, () -> new FijiFiles(plugins).open(several)).getMessage()
                    .contains("2 series"));
        }
        assertThrows(UnsupportedFormatException.class, () -> new FijiFiles(getClass().getClassLoader()).open(one));
    }
}
