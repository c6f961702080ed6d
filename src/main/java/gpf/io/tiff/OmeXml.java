package gpf.io.tiff;

import gpf.io.UnsupportedFormatException;
import gpf.volume.Lengths;
import gpf.volume.Metadata;
import ij.measure.Calibration;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The axes and the voxel size of an OME-TIFF with one series in one file. */
final class OmeXml {
    private static final String MICROMETRE = "\u00b5m";

    private final Element root;
    private final Element pixels;

    OmeXml(String xml) throws IOException {
        root = parse(xml);
        if (!all(root, "BinaryOnly").isEmpty()) {
            throw new UnsupportedFormatException("a part of a multi-file OME set");
        }
        List<Element> series = all(root, "Pixels");
        if (series.isEmpty()) {
            throw new IOException("the OME-XML describes no pixels");
        } else if (series.size() > 1) {
            throw new UnsupportedFormatException("a multi-series OME-TIFF (" + series.size() + " series)");
        } else if (xml.contains("ModuloAlong")) {
            throw new UnsupportedFormatException("an OME-TIFF with more than five axes");
        }
        pixels = series.get(0);
    }

    static boolean describes(String description) {
        return Pattern.compile("<(\\w+:)?OME[\\s>]").matcher(description).find();
    }

    private static Element parse(String xml) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
            factory.setNamespaceAware(true);
            // Without a DOCTYPE there are no entities, external or otherwise.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(xml.replace("\ufeff", "")))).getDocumentElement();
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException("the OME-XML is not valid: " + e.getMessage(), e);
        }
    }

    private static List<Element> all(Element parent, String name) {
        NodeList nodes = parent.getElementsByTagNameNS("*", name);
        return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i))
                .collect(Collectors.toList());
    }

    private static double number(Element element, String name, double fallback) throws IOException {
        try {
            return element.hasAttribute(name) ? Double.parseDouble(element.getAttribute(name)) : fallback;
        } catch (NumberFormatException e) {
            throw new IOException("the OME-XML has no number for " + name, e);
        }
    }

    private static int whole(Element element, String name, int fallback, int least, int most) throws IOException {
        double value = number(element, name, fallback);
        if (!(value >= least && value <= most && value == Math.rint(value))) {
            throw new IOException("the file is truncated or its OME-XML claims an impossible size: " + name + "=\""
                    + element.getAttribute(name) + "\"");
        }
        return (int) value;
    }

    Axes axes(TiffPage first, int pages) throws IOException {
        requireOneFile();
        whole(pixels, "SizeX", 0, first.width, first.width);
        whole(pixels, "SizeY", 0, first.height, first.height);
        int channels = whole(pixels, "SizeC", 0, first.samples, Integer.MAX_VALUE);
        Axes axes = new Axes(pixels.getAttribute("DimensionOrder").replaceFirst("^XY", ""),
                (channels - 1) / first.samples + 1, whole(pixels, "SizeZ", 0, 1, Integer.MAX_VALUE),
                whole(pixels, "SizeT", 0, 1, Integer.MAX_VALUE));
        axes.requirePages(pages);
        List<Element> runs = all(pixels, "TiffData");
        int[] byPosition = new int[pages];
        Arrays.setAll(byPosition, position -> runs.isEmpty() ? position : -1);
        for (Element run : runs) {
            int page = whole(run, "IFD", 0, 0, pages - 1);
            int position = axes.position(whole(run, "FirstC", 0, 0, axes.channels - 1),
                    whole(run, "FirstZ", 0, 0, axes.slices - 1), whole(run, "FirstT", 0, 0, axes.frames - 1));
            int most = pages - Math.max(page, position);
            int count = whole(run, run.hasAttribute("NumPlanes") ? "NumPlanes" : "PlaneCount",
                    run.hasAttribute("IFD") ? 1 : most, 0, most);
            for (int i = 0; i < count; i++) {
                byPosition[position + i] = page + i;
            }
        }
        if (Arrays.stream(byPosition).filter(page -> page >= 0).distinct().count() < pages) {
            throw new IOException("the OME-XML does not give every plane a page of its own");
        }
        axes.setPages(byPosition);
        return axes;
    }

    private void requireOneFile() throws UnsupportedFormatException {
        Set<String> files = all(pixels, "UUID").stream().map(uuid -> uuid.getTextContent().trim())
                .collect(Collectors.toCollection(HashSet::new));
        if (root.hasAttribute("UUID")) {
            files.add(root.getAttribute("UUID"));
        }
        if (files.size() > 1) {
            throw new UnsupportedFormatException("a multi-file OME set");
        }
    }

    void applyTo(Metadata metadata) throws IOException {
        Calibration calibration = metadata.calibration;
        metadata.hasDepth = size("X") > 0 && size("Z") > 0;
        if (size("X") > 0) {
            calibration.setUnit(unit("X"));
            calibration.pixelWidth = size("X");
            calibration.pixelHeight = size("Y") > 0 ? Lengths.convert(size("Y"), unit("Y"), unit("X")) : size("X");
            calibration.pixelDepth = size("Z") > 0 ? Lengths.convert(size("Z"), unit("Z"), unit("X")) : 1;
            if (Double.isNaN(calibration.pixelHeight + calibration.pixelDepth)) {
                throw new UnsupportedFormatException("a voxel size in these units");
            }
        }
        calibration.frameInterval = number(pixels, "TimeIncrement", 0);
        String timeUnit = pixels.getAttribute("TimeIncrementUnit");
        calibration.setTimeUnit(timeUnit.isEmpty() || timeUnit.equals("s") ? "sec" : timeUnit);
        List<Element> channels = all(pixels, "Channel");
        for (int i = 0; i < channels.size(); i++) {
            if (channels.get(i).hasAttribute("Name")) {
                metadata.appendInfo("Channel " + (i + 1) + " = " + channels.get(i).getAttribute("Name"));
            }
        }
    }

    private double size(String axis) throws IOException {
        return number(pixels, "PhysicalSize" + axis, 0);
    }

    private String unit(String axis) {
        String unit = pixels.getAttribute("PhysicalSize" + axis + "Unit");
        return unit.isEmpty() ? MICROMETRE : unit;
    }
}
