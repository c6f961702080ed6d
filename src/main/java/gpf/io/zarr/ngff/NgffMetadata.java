package gpf.io.zarr.ngff;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import gpf.image.DisplayRanges;
import gpf.image.Durations;
import gpf.image.Layout;
import gpf.image.Lengths;
import gpf.image.Metadata;
import gpf.image.Provenance;
import gpf.io.Json;
import gpf.support.PixelType;
import ij.measure.Calibration;
import ij.util.Tools;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.Interval;

/** Turns NGFF's scales and channels into ImageJ's, and back. */
public final class NgffMetadata {
    private static final String PROVENANCE = "gpf";

    private NgffMetadata() {
    }

    /** The unit may be null. */
    static JsonObject axis(char letter, String unit) {
        JsonObject axis = Json.of("name", String.valueOf(Character.toLowerCase(letter)), "type",
                letter == 'T' ? "time" : letter == 'C' ? "channel" : "space");
        if (unit != null) {
            axis.addProperty("unit", unit);
        }
        return axis;
    }

    /** ImageJ's name for a unit of NGFF. */
    private static String inImageJ(String unit) {
        return unit.isEmpty() ? "pixel" : unit.matches("angstrom|inch") ? unit : Lengths.symbol(unit);
    }

    static void read(NgffImage image, Metadata metadata, Layout layout) {
        double[] size = image.stored.scale;
        double[] origin = IntStream.range(0, 3).mapToDouble(d -> size[d] == 0 ? 0 : 0 - image.stored.shift[d] / size[d])
                .toArray();
        String[] units = Arrays.stream(image.storedUnits).map(NgffMetadata::inImageJ).toArray(String[]::new);
        metadata.spacing = Metadata.Spacing.UNKNOWN;
        metadata.setPixelSize(size[0], Lengths.convert(size[1], units[1], units[0]), units[0]);
        metadata.setSpacing(image.axes[2] == null ? 0 : size[2], units[2]);
        Calibration calibration = metadata.calibration;
        calibration.xOrigin = origin[0];
        calibration.yOrigin = origin[1];
        calibration.zOrigin = origin[2];
        metadata.setFrameInterval(size[3], units[3]);
        String info = Json.text(image.attributes, PROVENANCE, "info");
        metadata.info = info.isEmpty() ? null : info;
        metadata.original = image;
        readChannels(Json.list(image.attributes, "omero", "channels"), metadata, layout);
    }

    private static void readChannels(List<JsonElement> channels, Metadata metadata, Layout layout) {
        if (channels.size() != layout.channels) {
            return;
        }
        metadata.setChannelNames(channels.stream().map(channel -> Json.text(channel, "label"))
                .map(label -> label.isEmpty() ? null : label).collect(Collectors.toList()));
        metadata.setColours(channels.stream().map(channel -> Json.text(channel, "color").replace("#", ""))
                .map(hex -> hex.matches("(?!0+$)\\p{XDigit}{6}") ? new Color(Integer.parseInt(hex, 16)) : null)
                .collect(Collectors.toList()));
        double[] ranges = channels.stream().flatMapToDouble(channel -> Stream.of("start", "end")
                .mapToDouble(end -> Tools.parseDouble(Json.text(channel, "window", end)) + offset(layout))).toArray();
        metadata.displayRanges = Arrays.stream(ranges).allMatch(Double::isFinite) ? ranges : null;
    }

    private static int offset(Layout layout) {
        return layout.type == PixelType.INT16 ? DisplayRanges.SIGNED_OFFSET : 0;
    }

    /** For an image that comes from another format. */
    static NgffImage fromImageJ(Layout layout, Metadata metadata) {
        Calibration calibration = metadata.calibration;
        NgffImage image = new NgffImage();
        Resolution resolution = new Resolution();
        resolution.size = new long[] {layout.width, layout.height, layout.slices, layout.frames, layout.channels};
        String[] units = {Lengths.fullName(calibration.getUnit()), Lengths.fullName(calibration.getYUnit()),
            metadata.spacing == Metadata.Spacing.STATED ? Lengths.fullName(calibration.getZUnit()) : null,
            calibration.frameInterval > 0 ? Durations.fullName(calibration.getTimeUnit()) : null, null};
        resolution.scale = new double[] {calibration.pixelWidth, calibration.pixelHeight, calibration.pixelDepth,
            calibration.frameInterval > 0 ? calibration.frameInterval : 1, 1};
        resolution.shift = new double[] {0 - calibration.xOrigin * resolution.scale[0], 0 - calibration.yOrigin
                * resolution.scale[1],
            0 - calibration.zOrigin * resolution.scale[2],
            metadata.cutout == null ? 0 : metadata.cutout.start(3) * resolution.scale[3], 0};
        // One plane of a stack keeps the axis that tells where it lay.
        Interval whole = (metadata.cutout == null ? layout : metadata.cutout.whole).interval();
        Arrays.setAll(image.axes, d -> d < 2 || (d < whole.numDimensions() ? whole.dimension(d)
                : resolution.size[d]) > 1 ? axis(NgffImage.AXES.charAt(d), units[d]) : null);
        image.resolutions.add(resolution);
        image.attributes.add("omero", Json.of("channels", IntStream.range(0, layout.channels)
                .mapToObj(channel -> channel(channel, layout, metadata))));
        return image;
    }

    private static JsonObject channel(int index, Layout layout, Metadata metadata) {
        Color colour = layout.rgb ? Metadata.sampleColour(index % 3) : metadata.colourOf(index);
        double span = layout.type.isFloat() ? 1 : Math.pow(256, layout.type.bytes()) - 1;
        double least = layout.type.isSigned() && !layout.type.isFloat() ? -Math.ceil(span / 2) : 0;
        double[] ranges = metadata.displayRanges;
        boolean ranged = !layout.rgb && ranges != null && 2 * index + 1 < ranges.length
                && Double.isFinite(ranges[2 * index] + ranges[2 * index + 1]);
        String[] names = metadata.channelNames;
        return Json.of("label", names != null && index < names.length && names[index] != null ? names[index]
                : "Channel " + (index + 1), "color", String.format("%06X", colour == null ? 0xffffff
                : colour.getRGB() & 0xffffff), "active", true, "inverted", metadata.isWhiteZero(), "window",
                Json.of("min", least, "max", least + span, "start", ranged ? ranges[2 * index] - offset(layout) : least,
                "end", ranged ? ranges[2 * index + 1] - offset(layout) : least + span));
    }

    /** The attributes of a result, as in 0.4. The provenance is there key by key too. */
    public static JsonObject attributes(NgffImage image, Metadata metadata, boolean withSystems) {
        JsonObject attributes = image.describe("mean", withSystems);
        JsonObject provenance = Json.of("info", metadata.info);
        Provenance.readLatest(metadata.info, provenance::addProperty);
        provenance.remove(Provenance.NOTE);
        attributes.add(PROVENANCE, provenance);
        return attributes;
    }
}
