package gpf.io.ome;

import gpf.io.Input;
import ij.util.Tools;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An OME-XML document. For one thread. */
public final class OmeXml {
    private static final Pattern ROOT = Pattern.compile("<(\\w+:)?OME[\\s>]");
    private static final int DEEPEST = 100;
    private static final int LETTERS = 26;
    /** Of a plate, in wells. */
    private static final int LONGEST_SIDE = 200;

    private final Element root;

    /** The document says how it is encoded. */
    public OmeXml(byte[] xml) throws IOException {
        root = parse(xml);
    }

    /** For one within an image file. Writers copy control characters from users' names there, which XML forbids. */
    public static OmeXml embedded(byte[] xml) throws IOException {
        byte[] clean = xml.clone();
        for (int i = 0; i < clean.length; i++) {
            clean[i] = clean[i] >= 0 && clean[i] < ' ' && "\t\n\r".indexOf(clean[i]) < 0 ? (byte) ' ' : clean[i];
        }
        return new OmeXml(clean);
    }

    public static boolean describes(String description) {
        return !description.startsWith("ImageJ") && ROOT.matcher(description).find();
    }

    private static Element parse(byte[] xml) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
            factory.setNamespaceAware(true);
            // Without a DOCTYPE there are no entities, external or otherwise.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            limitDepth(factory);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new ByteArrayInputStream(xml)).getDocumentElement();
        } catch (ParserConfigurationException | SAXException | IOException e) {
            throw new IOException("the OME-XML is not valid: " + e.getMessage(), e);
        }
    }

    private static void limitDepth(DocumentBuilderFactory factory) {
        if (factory.getClass().getName().startsWith("com.sun.")) {
            factory.setAttribute("http://www.oracle.com/xml/jaxp/properties/maxElementDepth", DEEPEST);
        }
    }

    static List<Element> children(Element parent, String name) {
        List<Element> found = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element && name.equals(node.getLocalName())) {
                found.add((Element) node);
            }
        }
        return found;
    }

    /** The first; null if there is none. */
    static Element child(Element parent, String name) {
        return children(parent, name).stream().findFirst().orElse(null);
    }

    /** Empty if it has none. */
    public String uuid() {
        return root.getAttribute("UUID");
    }

    /** Whether channels, slices or frames are subdivided, as for lifetimes or angles. */
    public boolean hasMoreAxes() {
        return Stream.of("Z", "T", "C")
                .anyMatch(axis -> root.getElementsByTagNameNS("*", "ModuloAlong" + axis).getLength() > 0);
    }

    /** The name of the file that holds the real metadata; null if this is it. */
    public String metadataFile() {
        return children(root, "BinaryOnly").stream().map(stub -> stub.getAttribute("MetadataFile")).findFirst()
                .orElse(null);
    }

    public List<OmeImage> images() {
        Map<String, Element> objectives = new HashMap<>();
        children(root, "Instrument").forEach(instrument -> children(instrument, "Objective")
                .forEach(objective -> objectives.put(objective.getAttribute("ID"), objective)));
        Map<String, OmeImage> byId = new HashMap<>();
        List<OmeImage> images = new ArrayList<>();
        List<Element> elements = children(root, "Image");
        for (Element element : elements) {
            children(element, "Pixels").stream().limit(1).forEach(pixels -> {
                OmeImage image = new OmeImage(element, pixels, objectives);
                images.add(image);
                byId.put(element.getAttribute("ID"), image);
                if (elements.size() > 1 && element.hasAttribute("Name")) {
                    image.place.put(Input.SERIES_NAME, element.getAttribute("Name"));
                }
            });
        }
        for (Element plate : children(root, "Plate")) {
            Map<String, String> shape = new TreeMap<>();
            shape.put(Input.PLATE_ID, plate.getAttribute("ID") + plate.getAttribute("ExternalIdentifier"));
            shape.put(Input.PLATE_NAME, plate.getAttribute("Name"));
            shape.put(Input.PLATE_ROWS, names(plate, "Rows", OmeXml::rowName));
            shape.put(Input.PLATE_COLUMNS, names(plate, "Columns", column -> String.valueOf(column + 1)));
            children(plate, "Well").forEach(well -> place(well, shape, byId));
        }
        return images;
    }

    private static String names(Element plate, String side, IntFunction<String> name) {
        double count = Tools.parseDouble(plate.getAttribute(side), 0);
        return IntStream.range(0, count > LONGEST_SIDE ? 0 : (int) count).mapToObj(name)
                .collect(Collectors.joining("/"));
    }

    private static String rowName(int row) {
        return row < 0 ? "" : rowName(row / LETTERS - 1) + (char) ('A' + row % LETTERS);
    }

    /** As NGFF's plates usually do, rows go by letters, columns count from 1, and fields from 0. */
    private static void place(Element well, Map<String, String> plate, Map<String, OmeImage> images) {
        String name = rowName((int) Tools.parseDouble(well.getAttribute("Row"), 0)) + "/"
                + ((int) Tools.parseDouble(well.getAttribute("Column"), 0) + 1);
        List<Element> fields = children(well, "WellSample");
        IntStream.range(0, fields.size()).forEach(field -> children(fields.get(field), "ImageRef").stream()
                .map(reference -> images.get(reference.getAttribute("ID"))).filter(Objects::nonNull).forEach(image -> {
                    image.fields.add(fields.get(field));
                    image.place.putAll(plate);
                    image.place.put(Input.WELL, name);
                    image.place.put(Input.FIELD, String.valueOf(field));
                }));
    }

    /** The document as it stands now, in UTF-8. */
    public byte[] bytes() throws IOException {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            TransformerFactory.newInstance().newTransformer().transform(new DOMSource(root), new StreamResult(bytes));
            return bytes.toByteArray();
        } catch (TransformerException e) {
            throw new IOException("the OME-XML cannot be written: " + e.getMessage(), e);
        }
    }
}
