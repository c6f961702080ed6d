package gpf.imagej.images;

import gpf.folders.ImageFiles;
import gpf.io.UnsupportedFormatException;
import gpf.io.VolumeOpener;
import gpf.volume.Volume;
import ij.ImagePlus;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.Arrays;

/** Opens files inside ImageJ: as the command line does where it can, and else with Bio-Formats if that is there. */
public final class FijiFiles implements VolumeOpener {
    private final VolumeOpener plain = new ImageFiles();
    private final ClassLoader plugins;

    public FijiFiles(ClassLoader plugins) {
        this.plugins = plugins;
    }

    @Override
    public Volume open(Path file) throws IOException {
        try {
            return plain.open(file);
        } catch (UnsupportedFormatException unsupported) {
            try {
                return openWithBioFormats(file);
            } catch (InvocationTargetException e) {
                throw new IOException("Bio-Formats cannot read it: " + e.getCause().getMessage(), e);
            } catch (ReflectiveOperationException notInstalled) {
                throw unsupported;
            }
        }
    }

    private Volume openWithBioFormats(Path file) throws ReflectiveOperationException, IOException {
        Class<?> type = plugins.loadClass("loci.plugins.in.ImporterOptions");
        Object options = type.getConstructor().newInstance();
        type.getMethod("setId", String.class).invoke(options, file.toString());
        // Each is set, because the importer otherwise starts from the user's last dialog.
        for (String on : Arrays.asList("Quiet", "Virtual", "OpenAllSeries", "UngroupFiles")) {
            type.getMethod("set" + on, boolean.class).invoke(options, true);
        }
        for (String off : Arrays.asList("GroupFiles", "Concatenate", "Crop", "SpecifyRanges", "SwapDimensions",
                "SplitChannels", "SplitFocalPlanes", "SplitTimepoints", "StitchTiles", "ShowMetadata", "ShowOMEXML",
                "ShowROIs", "Autoscale")) {
            type.getMethod("set" + off, boolean.class).invoke(options, false);
        }
        type.getMethod("setStackFormat", String.class).invoke(options, "Hyperstack");
        type.getMethod("setStackOrder", String.class).invoke(options, "XYCZT");
        type.getMethod("setColorMode", String.class).invoke(options, "Default");
        ImagePlus[] series = (ImagePlus[]) plugins.loadClass("loci.plugins.BF").getMethod("openImagePlus", type)
                .invoke(null, options);
        if (series == null || series.length != 1) {
            Arrays.stream(series == null ? new ImagePlus[0] : series).forEach(ImagePlus::close);
            throw new IOException("the file holds " + (series == null ? 0 : series.length) + " series. Open the one "
                    + "you want with Bio-Formats, and filter it there or save it as TIFF.");
        }
        return new StackVolume(series[0]) {
            @Override
            public void close() {
                series[0].close();
            }
        };
    }
}
