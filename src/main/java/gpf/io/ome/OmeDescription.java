package gpf.io.ome;

import gpf.options.Product;
import gpf.options.Values;
import gpf.tiles.PixelType;
import gpf.volume.Durations;
import gpf.volume.Layout;
import gpf.volume.Lengths;
import gpf.volume.Metadata;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;

/** Writes the OME-XML of a result whose pages are in ImageJ's order. */
public final class OmeDescription {
    private static final String SCHEMA = "http://www.openmicroscopy.org/Schemas/OME/2016-06";
    private static final List<String> LENGTH_UNITS = Arrays.asList("pm", "\u00c5", "nm", "mm", "cm", "m");

    private final StringBuilder xml = new StringBuilder();

    private OmeDescription() {
    }

    /** In ASCII. */
    public static String of(Layout layout, Metadata metadata) {
        return new OmeDescription().write(layout, metadata);
    }

    /** What the schema has no place for. */
    public static List<String> losses(Metadata metadata) {
        Calibration calibration = metadata.calibration;
        List<String> lost = new ArrayList<>();
        if (calibration.calibrated()) {
            lost.add("OME-TIFF cannot hold the calibration function; output_type=float stores calibrated values.");
        }
        if (calibration.scaled() && Double.isNaN(Lengths.convert(1, calibration.getUnit(), "um"))) {
            lost.add("OME-TIFF cannot hold a pixel size in " + calibration.getUnit() + ".");
        }
        if (calibration.frameInterval > 0 && Durations.symbol(calibration.getTimeUnit()) == null) {
            lost.add("OME-TIFF cannot hold a frame interval in " + calibration.getTimeUnit() + ".");
        }
        return lost;
    }

    private String write(Layout layout, Metadata metadata) {
        xml.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?><OME");
        attribute("xmlns", SCHEMA);
        attribute("xmlns:xsi", XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI);
        attribute("xsi:schemaLocation", SCHEMA + " " + SCHEMA + "/ome.xsd");
        attribute("Creator", Product.NAME + " " + Product.version());
        xml.append("><Image ID=\"Image:0\"><Description>");
        escape(Objects.toString(metadata.info, ""));
        xml.append("</Description><Pixels ID=\"Pixels:0\" DimensionOrder=\"XYCZT\" BigEndian=\"true\"");
        attribute("Type", layout.type == PixelType.FLOAT64 ? "double" : layout.type.isFloat() ? "float"
                : layout.type.name().toLowerCase(Locale.ROOT));
        attribute("Interleaved", layout.rgb);
        int[] sizes = {layout.width, layout.height, layout.channels, layout.slices, layout.frames};
        IntStream.range(0, sizes.length).forEach(axis -> attribute("Size" + "XYCZT".charAt(axis), sizes[axis]));
        writeScale(metadata);
        xml.append('>');
        IntStream.range(0, layout.storedChannels()).forEach(channel -> writeChannel(channel, layout, metadata));
        return xml + "<TiffData IFD=\"0\" PlaneCount=\"" + layout.storedPlanes() + "\"/></Pixels></Image></OME>";
    }

    private void writeScale(Metadata metadata) {
        Calibration calibration = metadata.calibration;
        writeLength("X", calibration.pixelWidth, calibration.getUnit());
        writeLength("Y", calibration.pixelHeight, calibration.getYUnit());
        if (metadata.spacing == Metadata.Spacing.STATED) {
            writeLength("Z", calibration.pixelDepth, calibration.getZUnit());
        }
        String timeUnit = Durations.symbol(calibration.getTimeUnit());
        if (calibration.frameInterval > 0 && timeUnit != null) {
            attribute("TimeIncrement", calibration.frameInterval);
            attribute("TimeIncrementUnit", timeUnit);
        }
    }

    private void writeLength(String axis, double size, String unit) {
        String known = LENGTH_UNITS.stream().filter(symbol -> Lengths.convert(1, unit, symbol) == 1).findFirst()
                .orElse(OmeImage.MICROMETRE);
        double length = Math.abs(Lengths.convert(size, unit, known));
        if (length > 0 && Double.isFinite(length)) {
            attribute("PhysicalSize" + axis, Values.rounded(length, 15));
            attribute("PhysicalSize" + axis + "Unit", known);
        }
    }

    private void writeChannel(int channel, Layout layout, Metadata metadata) {
        xml.append("<Channel");
        attribute("ID", "Channel:0:" + channel);
        attribute("SamplesPerPixel", layout.samples());
        String[] names = metadata.channelNames;
        if (names != null && channel < names.length && names[channel] != null) {
            attribute("Name", names[channel]);
        }
        if (!layout.rgb && metadata.colourOf(channel) != null) {
            attribute("Color", metadata.colourOf(channel).getRGB() << Byte.SIZE | 0xff);
        }
        xml.append("/>");
    }

    private void attribute(String name, Object value) {
        xml.append(' ').append(name).append("=\"");
        escape(value.toString());
        xml.append('"');
    }

    private void escape(String text) {
        text.codePoints().forEach(c -> {
            boolean allowed = c == '\n' || c == '\t' || c >= ' ' && c < 0xd800 || c >= 0xe000 && c < 0xfffe
                    || c > 0xffff;
            boolean plain = c >= ' ' && c <= '~' && "<>&\"".indexOf(c) < 0;
            xml.append(plain ? String.valueOf((char) c) : allowed ? "&#" + c + ";" : " ");
        });
    }
}
