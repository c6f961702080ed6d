package gpf.io.ome;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An OME-XML document. For one thread. */
public final class OmeXml {
    private static final Pattern ROOT = Pattern.compile("<(\\w+:)?OME[\\s>]");
    private static final int DEEPEST = 100;

    private final Element root;
    private final boolean hasMoreAxes;

    public OmeXml(String xml) throws IOException {
        // Writers copy control characters from users' names, which XML forbids.
        root = parse(xml.replaceAll("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]", " "));
        hasMoreAxes = xml.contains("ModuloAlong");
    }

    public static boolean describes(String description) {
        return !description.startsWith("ImageJ") && ROOT.matcher(description).find();
    }

    private static Element parse(String xml) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
            factory.setNamespaceAware(true);
            // Without a DOCTYPE there are no entities, external or otherwise.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            limitDepth(factory);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(xml.replace("\ufeff", "")))).getDocumentElement();
        } catch (ParserConfigurationException | SAXException e) {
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

    /** Empty if it has none. */
    public String uuid() {
        return root.getAttribute("UUID");
    }

    /** Whether channels, slices or frames are subdivided, as for lifetimes or angles. */
    public boolean hasMoreAxes() {
        return hasMoreAxes;
    }

    /** The name of the file that holds the real metadata; null if this is it. */
    public String metadataFile() {
        return children(root, "BinaryOnly").stream().map(stub -> stub.getAttribute("MetadataFile")).findFirst()
                .orElse(null);
    }

    public List<OmeImage> images() {
        return children(root, "Image").stream().flatMap(image -> children(image, "Pixels").stream().limit(1)
                .map(pixels -> new OmeImage(image, pixels))).collect(Collectors.toList());
    }
}
