package gpf.io.ome;

import gpf.image.Axes;
import gpf.image.Cutout;
import gpf.image.Durations;
import gpf.image.Layout;
import gpf.image.Lengths;
import gpf.image.Metadata;
import gpf.support.Message;
import gpf.support.Notes;
import gpf.support.Numbers;
import gpf.support.PixelType;
import gpf.support.Product;
import gpf.support.Term;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;

/** Writes the OME-XML of a result whose pages are in ImageJ's order. */
public final class OmeDescription {
    private static final String SCHEMA = "http://www.openmicroscopy.org/Schemas/OME/2016-06";
    private static final List<String> ENTITIES = Arrays.asList("&lt;", "&gt;", "&amp;", "&quot;");
    private static final List<String> LENGTH_UNITS = Arrays.asList("pm", "\u00c5", "nm", "mm", "cm", "m");

    private final StringBuilder xml = new StringBuilder();
    private final Layout layout;
    private final Metadata metadata;
    /** Null unless the input had OME-XML. */
    private final Acquisition acquisition;

    private OmeDescription(Layout layout, Metadata metadata) {
        this.layout = layout;
        this.metadata = metadata;
        acquisition = metadata.original instanceof Acquisition ? (Acquisition) metadata.original : null;
    }

    /** It is to be stored in UTF-8. */
    public static String of(Layout layout, Metadata metadata) {
        return new OmeDescription(layout, metadata).write();
    }

    /** Whether a description is one that was written here. */
    public static boolean wrote(String xml) {
        return xml.contains(" Creator=\"" + Product.NAME + " ");
    }

    /** What the schema has no place for. */
    public static List<Message> losses(Metadata metadata) {
        Calibration calibration = metadata.calibration;
        Notes lost = new Notes();
        if (calibration.calibrated()) {
            lost.add("OME-TIFF cannot hold the calibration function; ", Term.of("output_type", "float"),
                    " stores calibrated values.");
        }
        if (calibration.scaled() && Double.isNaN(Lengths.convert(1, calibration.getUnit(), "um"))) {
            lost.add("OME-TIFF cannot hold a pixel size in " + calibration.getUnit() + ".");
        }
        if (calibration.frameInterval > 0 && Durations.symbol(calibration.getTimeUnit()) == null) {
            lost.add("OME-TIFF cannot hold a frame interval in " + calibration.getTimeUnit() + ".");
        }
        return lost.all();
    }

    private String write() {
        xml.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?><OME");
        attribute("xmlns", SCHEMA);
        attribute("xmlns:xsi", XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI);
        attribute("xsi:schemaLocation", SCHEMA + " " + SCHEMA + "/ome.xsd");
        attribute("Creator", Product.NAME + " " + Product.version());
        xml.append('>');
        startImage();
        xml.append("<Pixels ID=\"Pixels:0\" DimensionOrder=\"XYCZT\" BigEndian=\"true\"");
        attribute("Interleaved", layout.rgb);
        pixels(layout, metadata).forEach(this::attribute);
        xml.append('>');
        IntStream.range(0, layout.storedChannels()).forEach(this::writeChannel);
        xml.append("<TiffData IFD=\"0\" PlaneCount=\"").append(layout.storedPlanes()).append("\"/>");
        IntStream.range(0, acquisition == null && metadata.cutout == null ? 0 : layout.storedPlanes())
                .forEach(this::writePlane);
        return xml + "</Pixels></Image></OME>";
    }

    /** All before the pixels, in the schema's order. */
    private void startImage() {
        boolean hasObjective = acquisition != null && !(acquisition.objective.isEmpty()
                && acquisition.objectiveSettings.isEmpty());
        if (hasObjective) {
            element("<Instrument ID=\"Instrument:0\"><Objective ID=\"Objective:0\"", acquisition.objective);
            xml.append("</Instrument>");
        }
        xml.append("<Image ID=\"Image:0\">");
        if (acquisition != null && acquisition.date != null) {
            text("AcquisitionDate", acquisition.date);
        }
        text("Description", Objects.toString(metadata.info, ""));
        if (hasObjective) {
            element("<InstrumentRef ID=\"Instrument:0\"/><ObjectiveSettings ID=\"Objective:0\"",
                    acquisition.objectiveSettings);
        }
        if (acquisition != null && !acquisition.stage.isEmpty()) {
            Map<String, String> stage = new TreeMap<>(acquisition.stage);
            if (metadata.cutout != null) {
                PlanePositions.moveStage(stage, "", metadata);
            }
            element(stage.containsKey("Name") ? "<StageLabel" : "<StageLabel Name=\"\"", stage);
        }
    }

    /** The attributes of the element Pixels that give the type, the sizes and the scale. */
    static Map<String, String> pixels(Layout layout, Metadata metadata) {
        Map<String, String> all = new LinkedHashMap<>();
        all.put("Type", layout.type == PixelType.FLOAT64 ? "double" : layout.type.isFloat() ? "float"
                : layout.type.name().toLowerCase(Locale.ROOT));
        int[] sizes = {layout.width, layout.height, layout.channels, layout.slices, layout.frames};
        IntStream.range(0, sizes.length).forEach(axis -> all.put("Size" + "XYCZT".charAt(axis), "" + sizes[axis]));
        Calibration calibration = metadata.calibration;
        putLength(all, "X", calibration.pixelWidth, calibration.getUnit());
        putLength(all, "Y", calibration.pixelHeight, calibration.getYUnit());
        if (metadata.spacing == Metadata.Spacing.STATED) {
            putLength(all, "Z", calibration.pixelDepth, calibration.getZUnit());
        }
        String timeUnit = Durations.symbol(calibration.getTimeUnit());
        if (calibration.frameInterval > 0 && timeUnit != null) {
            all.put("TimeIncrement", String.valueOf(calibration.frameInterval));
            all.put("TimeIncrementUnit", timeUnit);
        }
        return all;
    }

    private static void putLength(Map<String, String> attributes, String axis, double size, String unit) {
        String known = LENGTH_UNITS.stream().filter(symbol -> Lengths.convert(1, unit, symbol) == 1).findFirst()
                .orElse(Lengths.MICROMETRE);
        double length = Math.abs(Lengths.convert(size, unit, known));
        if (length > 0 && Double.isFinite(length)) {
            attributes.put("PhysicalSize" + axis, String.valueOf(Numbers.rounded(length, 15)));
            attributes.put("PhysicalSize" + axis + "Unit", known);
        }
    }

    private void writeChannel(int channel) {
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
        element("", acquisition == null ? Collections.emptyMap()
                : acquisition.ofChannel(metadata.placeInFile(channel * layout.samples(), 0, 0)[0]));
    }

    private void writePlane(int index) {
        int[] place = new Axes(Axes.NAMES, layout.storedChannels(), layout.slices, layout.frames).place(index);
        Cutout cutout = metadata.cutout;
        Map<String, String> facts = new TreeMap<>(acquisition == null ? Collections.emptyMap()
                : acquisition.ofPlane(metadata.placeInFile(place[0] * layout.samples(),
                place[1] + (cutout == null ? 0 : cutout.start(2)), place[2] + (cutout == null ? 0 : cutout.start(3)))));
        if (cutout != null) {
            PlanePositions.place(facts, metadata, place[1], place[2]);
        }
        if (!facts.isEmpty()) {
            element("<Plane TheC=\"" + place[0] + "\" TheZ=\"" + place[1] + "\" TheT=\"" + place[2] + "\"", facts);
        }
    }

    /** Adds attributes to the start of an empty element, and ends it. */
    private void element(String start, Map<String, String> attributes) {
        xml.append(start);
        attributes.forEach(this::attribute);
        xml.append("/>");
    }

    private void text(String element, String content) {
        xml.append('<').append(element).append('>');
        escape(content);
        xml.append("</").append(element).append('>');
    }

    private void attribute(String name, Object value) {
        xml.append(' ').append(name).append("=\"");
        escape(value.toString());
        xml.append('"');
    }

    /** Never by number: Bio-Formats blanks the ampersand of such a reference, and then refuses the unit. */
    private void escape(String text) {
        text.codePoints().forEach(c -> {
            boolean allowed = c == '\n' || c == '\t' || c >= ' ' && c < 0xd800 || c >= 0xe000 && c < 0xfffe
                    || c > 0xffff;
            int markup = "<>&\"".indexOf(c);
            if (markup >= 0) {
                xml.append(ENTITIES.get(markup));
            } else {
                xml.appendCodePoint(allowed ? c : ' ');
            }
        });
    }
}
