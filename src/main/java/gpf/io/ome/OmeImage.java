package gpf.io.ome;

import gpf.image.Axes;
import gpf.image.Layout;
import gpf.image.Lengths;
import gpf.image.Metadata;
import gpf.io.Input;
import gpf.support.Term;
import ij.util.Tools;
import java.awt.Color;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.w3c.dom.Element;

/** What OME-XML says of one series. */
public final class OmeImage {
    private static final Pattern PLACES = Pattern.compile("(DeltaT|(Position)?[XYZ])(Unit)?");

    /** See {@link Input#placeOf}. */
    public final Map<String, String> place = new TreeMap<>();
    /** The WellSample elements that refer to it. */
    final List<Element> fields = new ArrayList<>();
    private final Element image;
    private final Element pixels;
    private final Map<String, Element> objectives;

    /** A TiffData element: pages in a row that hold planes in a row. */
    public static final class Run {
        /** The count of a run that takes as many pages as it can. */
        public static final int ALL = Integer.MAX_VALUE;

        /** These two are empty for the file that holds the XML. */
        public final String uuid;
        public final String fileName;
        public final int page;
        /** The first plane's channel, slice and frame. */
        public final int[] place = new int[3];
        public final int count;

        Run(Element data) throws IOException {
            Element file = OmeXml.child(data, "UUID");
            uuid = file == null ? "" : file.getTextContent().trim();
            fileName = file == null ? "" : file.getAttribute("FileName");
            page = whole(data, "IFD", 0, 0);
            for (int axis = 0; axis < place.length; axis++) {
                place[axis] = whole(data, "First" + Axes.NAMES.charAt(axis), 0, 0);
            }
            count = whole(data, data.hasAttribute("NumPlanes") ? "NumPlanes" : "PlaneCount",
                    data.hasAttribute("IFD") ? 1 : ALL, 0);
        }
    }

    OmeImage(Element image, Element pixels, Map<String, Element> objectives) {
        this.objectives = objectives;
        this.image = image;
        this.pixels = pixels;
    }

    private static int whole(Element element, String name, int fallback, int least) throws IOException {
        double value = element.hasAttribute(name) ? Tools.parseDouble(element.getAttribute(name)) : fallback;
        if (!(value >= least && value <= Integer.MAX_VALUE && value == Math.rint(value))) {
            throw new IOException("the OME-XML claims an impossible size: " + name + "=\"" + element.getAttribute(name)
                    + "\"");
        }
        return (int) value;
    }

    /** In pages, each of which holds this many channels. */
    public Axes axes(int samples) throws IOException {
        Axes axes = new Axes(pixels.getAttribute("DimensionOrder").replaceFirst("^XY", ""),
                (whole(pixels, "SizeC", 1, 1) - 1) / samples + 1, whole(pixels, "SizeZ", 1, 1),
                whole(pixels, "SizeT", 1, 1));
        if (axes.planes() > Integer.MAX_VALUE) {
            throw new IOException("the OME-XML claims an impossible size: " + axes);
        }
        return axes;
    }

    public boolean hasSize(int width, int height) throws IOException {
        return whole(pixels, "SizeX", width, 1) == width && whole(pixels, "SizeY", height, 1) == height;
    }

    public List<Run> runs() throws IOException {
        List<Run> runs = new ArrayList<>();
        for (Element data : OmeXml.children(pixels, "TiffData")) {
            runs.add(new Run(data));
        }
        return runs;
    }

    public void applyTo(Metadata metadata, Layout layout) {
        metadata.spacing = Metadata.Spacing.UNKNOWN;
        if (size("X", metadata) > 0) {
            metadata.setPixelSize(size("X", metadata), Lengths.convert(size("Y", metadata), unit("Y"), unit("X")),
                    unit("X"));
            metadata.setSpacing(size("Z", metadata), unit("Z"));
        }
        metadata.calibration.frameInterval = number("TimeIncrement", metadata);
        String timeUnit = pixels.getAttribute("TimeIncrementUnit");
        metadata.calibration.setTimeUnit(timeUnit.isEmpty() || timeUnit.equals("s") ? "sec" : timeUnit);
        OmeXml.children(image, "Description").forEach(text -> metadata.appendInfo(text.getTextContent()));
        if (image.hasAttribute("Name")) {
            metadata.appendInfo("Series name = " + image.getAttribute("Name"));
        }
        List<Element> channels = OmeXml.children(pixels, "Channel");
        metadata.setChannelNames(channelNames(layout.storedChannels()));
        if (!layout.rgb && channels.size() >= layout.channels && !metadata.isWhiteZero()) {
            metadata.setColours(channels.stream().limit(layout.channels).map(OmeImage::colour)
                    .collect(Collectors.toList()));
        }
        Acquisition acquisition = new Acquisition(image, pixels, objectives, layout.channels);
        metadata.original = acquisition;
        if (metadata.calibration.frameInterval <= 0) {
            acquisition.applyTimes(metadata, layout.frames);
        }
    }

    /** Only what ImageJ's description has no place for. */
    public void applyExtras(Metadata metadata, Layout layout) {
        metadata.setChannelNames(channelNames(layout.storedChannels()));
        metadata.original = new Acquisition(image, pixels, objectives, layout.channels);
    }

    /** Where the samples of a channel became channels of their own, each has its name. */
    private List<String> channelNames(int count) {
        List<Element> channels = OmeXml.children(pixels, "Channel");
        int each = channels.size() * samples() == count ? samples() : 1;
        return channels.stream().flatMap(channel -> Collections.nCopies(each, channel.hasAttribute("Name")
                ? channel.getAttribute("Name") : null).stream()).collect(Collectors.toList());
    }

    /** Of each pixel of a channel: 3 for RGB. */
    public int samples() {
        Element first = OmeXml.child(pixels, "Channel");
        return first == null ? 1 : (int) Math.max(1, Tools.parseDouble(first.getAttribute("SamplesPerPixel"), 1));
    }

    /**
     * Makes the document say this type, these sizes and this scale, and the place of the metadata's cutout. Planes and
     * channels go if their axes change.
     */
    public void restate(Layout layout, Metadata metadata) throws IOException {
        Axes before = axes(1);
        Layout whole = metadata.cutout == null ? layout : metadata.cutout.whole;
        boolean newChannels = before.size('C') != layout.channels;
        boolean newPlanes = newChannels || before.size('Z') != whole.slices || before.size('T') != whole.frames;
        remove(pixels, "Channel", newChannels);
        remove(pixels, "Plane", newPlanes);
        remove(pixels, "TiffData", newPlanes || metadata.cutout != null);
        // Their shapes are in the pixels of the whole image.
        remove(image, "ROIRef", metadata.cutout != null);
        if (metadata.cutout != null) {
            moveToCutout(layout, metadata);
        }
        OmeDescription.pixels(layout, metadata).forEach(pixels::setAttribute);
    }

    private static void remove(Element parent, String name, boolean outdated) {
        if (outdated) {
            OmeXml.children(parent, name).forEach(parent::removeChild);
        }
    }

    private void moveToCutout(Layout layout, Metadata metadata) throws IOException {
        for (Element plane : OmeXml.children(pixels, "Plane")) {
            int slice = whole(plane, "TheZ", 0, 0) - metadata.cutout.start(2);
            int frame = whole(plane, "TheT", 0, 0) - metadata.cutout.start(3);
            if (slice < 0 || slice >= layout.slices || frame < 0 || frame >= layout.frames) {
                pixels.removeChild(plane);
                continue;
            }
            plane.setAttribute("TheZ", String.valueOf(slice));
            plane.setAttribute("TheT", String.valueOf(frame));
            edit(plane, facts -> PlanePositions.place(facts, metadata, slice, frame));
        }
        OmeXml.children(image, "StageLabel").forEach(stage -> edit(stage,
                facts -> PlanePositions.moveStage(facts, "", metadata)));
        fields.forEach(field -> edit(field, facts -> PlanePositions.moveStage(facts, "Position", metadata)));
    }

    private static void edit(Element element, Consumer<Map<String, String>> change) {
        Map<String, String> facts = Acquisition.attributes(element, PLACES);
        change.accept(facts);
        facts.forEach(element::setAttribute);
    }

    /** Red, green, blue and alpha in one integer. Black would hide the channel. */
    private static Color colour(Element channel) {
        int rgb = (int) (long) Tools.parseDouble(channel.getAttribute("Color"), 0) >>> Byte.SIZE;
        return rgb == 0 ? null : new Color(rgb);
    }

    private double number(String name, Metadata metadata) {
        double value = pixels.hasAttribute(name) ? Tools.parseDouble(pixels.getAttribute(name)) : 0;
        if (!Double.isFinite(value)) {
            metadata.notes.add("The OME-XML's " + name + " is no number, and was left out.");
        }
        return Double.isFinite(value) ? value : 0;
    }

    private double size(String axis, Metadata metadata) {
        double size = number("PhysicalSize" + axis, metadata);
        if (size != 0 && Double.isNaN(Lengths.convert(size, unit(axis), unit("X")))) {
            metadata.notes.add("The file gives the voxel's size along " + axis.toLowerCase(Locale.ROOT) + " in \""
                    + unit(axis) + "\" and along x in \"" + unit("X") + "\". One of them is no length, so only the "
                    + "size along x was kept. Give the ", Term.of("voxel_size", null), " if you know it.");
        }
        return size;
    }

    private String unit(String axis) {
        String unit = pixels.getAttribute("PhysicalSize" + axis + "Unit");
        return unit.isEmpty() ? Lengths.MICROMETRE : unit;
    }
}
