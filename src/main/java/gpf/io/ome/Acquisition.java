package gpf.io.ome;

import gpf.image.Axes;
import gpf.image.Durations;
import gpf.image.Metadata;
import gpf.support.Numbers;
import ij.util.Tools;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.w3c.dom.Element;

/**
 * What OME-XML says of how an image was taken, for a result in OME-TIFF. Only attributes of the current schema are
 * kept, so that the result is valid whichever schema the input has.
 */
final class Acquisition {
    private static final Pattern OBJECTIVE = Pattern.compile("Manufacturer|Model|SerialNumber|LotNumber|Correction"
            + "|Immersion|LensNA|(Nominal|Calibrated)Magnification|WorkingDistance(Unit)?|Iris");
    private static final Pattern SETTINGS = Pattern.compile("CorrectionCollar|Medium|RefractiveIndex");
    private static final Pattern STAGE = Pattern.compile("Name|[XYZ](Unit)?");
    private static final Pattern CHANNEL = Pattern.compile("(ExcitationWavelength|EmissionWavelength|PinholeSize)"
            + "(Unit)?|Fluor|IlluminationType|AcquisitionMode|ContrastMethod|NDFilter|PockelCellSetting");
    private static final Pattern PLANE = Pattern.compile("(DeltaT|ExposureTime|Position[XYZ])(Unit)?");
    /** Frames whose gaps differ by more than this share of the usual one are not evenly spaced. */
    private static final double JITTER = 0.2;

    /** These three are empty if the input has none. */
    final Map<String, String> objective;
    final Map<String, String> objectiveSettings;
    final Map<String, String> stage;
    /** Null if the input has none. */
    final String date;
    private final List<Map<String, String>> channels;
    /** By channel, slice and frame. */
    private final Map<List<Integer>, Map<String, String>> planes = new HashMap<>();
    /** The input's channels as a Layout counts them. */
    private final int channelCount;

    Acquisition(Element image, Element pixels, Map<String, Element> objectives, int channelCount) {
        this.channelCount = channelCount;
        Element settings = OmeXml.child(image, "ObjectiveSettings");
        objective = attributes(settings != null ? objectives.get(settings.getAttribute("ID"))
                : objectives.size() == 1 ? objectives.values().iterator().next() : null, OBJECTIVE);
        objectiveSettings = attributes(settings, SETTINGS);
        stage = attributes(OmeXml.child(image, "StageLabel"), STAGE);
        Element when = OmeXml.child(image, "AcquisitionDate");
        date = when == null ? null : when.getTextContent();
        channels = OmeXml.children(pixels, "Channel").stream().map(channel -> attributes(channel, CHANNEL))
                .collect(Collectors.toList());
        for (Element plane : OmeXml.children(pixels, "Plane")) {
            planes.put(Axes.NAMES.chars().mapToObj(axis -> (int) Tools.parseDouble(plane.getAttribute("The"
                    + (char) axis), 0)).collect(Collectors.toList()), attributes(plane, PLANE));
        }
    }

    static Map<String, String> attributes(Element element, Pattern names) {
        Map<String, String> found = new TreeMap<>();
        for (int i = 0; element != null && i < element.getAttributes().getLength(); i++) {
            org.w3c.dom.Node attribute = element.getAttributes().item(i);
            if (names.matcher(attribute.getNodeName()).matches()) {
                found.put(attribute.getNodeName(), attribute.getNodeValue());
            }
        }
        return found;
    }

    /** The samples of an RGB pixel are one channel here. */
    private int described(int channel) {
        return channels.isEmpty() || channelCount % channels.size() != 0 ? channel
                : channel / (channelCount / channels.size());
    }

    Map<String, String> ofChannel(int channel) {
        return described(channel) < channels.size() ? channels.get(described(channel)) : Collections.emptyMap();
    }

    /** The place is a channel, a slice and a frame. */
    Map<String, String> ofPlane(int... place) {
        return planes.getOrDefault(Arrays.asList(described(place[0]), place[1], place[2]), Collections.emptyMap());
    }

    /** NaN if it is not known. */
    private double secondsAt(int frame) {
        Map<String, String> plane = ofPlane(0, 0, frame);
        return Durations.seconds(Tools.parseDouble(plane.getOrDefault("DeltaT", "")),
                plane.getOrDefault("DeltaTUnit", "s"));
    }

    /** Takes the frame interval from the planes' times, which is where most vendors' files have it. */
    void applyTimes(Metadata metadata, int frames) {
        double[] gaps = IntStream.range(1, frames).mapToDouble(frame -> secondsAt(frame) - secondsAt(frame - 1))
                .filter(gap -> gap > 0 && Double.isFinite(gap)).sorted().toArray();
        if (gaps.length > 0) {
            double usual = gaps[(gaps.length - 1) / 2];
            boolean even = gaps[0] >= (1 - JITTER) * usual && gaps[gaps.length - 1] <= (1 + JITTER) * usual;
            metadata.setFrameInterval(Numbers.rounded(even ? Arrays.stream(gaps).sum() / gaps.length : usual, 9), "s");
            if (!even) {
                metadata.notes.add("The frames are not evenly spaced in time; the frame interval is their median gap.");
            }
        }
    }
}
