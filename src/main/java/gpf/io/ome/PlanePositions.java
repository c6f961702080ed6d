package gpf.io.ome;

import gpf.image.Durations;
import gpf.image.Lengths;
import gpf.image.Metadata;
import gpf.support.Numbers;
import ij.measure.Calibration;
import ij.util.Tools;
import java.util.Map;

/** Says where a plane of a cutout lies. OME-XML has no origin, so each plane has its own position and time. */
final class PlanePositions {
    private PlanePositions() {
    }

    /** The facts are the attributes of the input's plane. The calibration is already that of the cutout. */
    static void place(Map<String, String> facts, Metadata metadata, int slice, int frame) {
        Calibration calibration = metadata.calibration;
        move(facts, "PositionX", metadata.cutout.start(0), 0 - calibration.xOrigin, calibration.pixelWidth,
                calibration.getUnit());
        move(facts, "PositionY", metadata.cutout.start(1), 0 - calibration.yOrigin, calibration.pixelHeight,
                calibration.getYUnit());
        if (metadata.cutout.whole.slices > 1) {
            move(facts, "PositionZ", 0, slice - calibration.zOrigin, calibration.pixelDepth,
                    metadata.spacing == Metadata.Spacing.STATED ? calibration.getZUnit() : "pixel");
        }
        double seconds = Durations.seconds(calibration.frameInterval, calibration.getTimeUnit());
        if (seconds > 0 && !facts.containsKey("DeltaT")) {
            put(facts, "DeltaT", seconds * (frame + metadata.cutout.start(3)), "s");
        }
    }

    /** For the image as a whole, whose attributes end in X, Y and Z. Only what they state is changed. */
    static void moveStage(Map<String, String> facts, String start, Metadata metadata) {
        Calibration size = metadata.calibration;
        double[] pixel = {size.pixelWidth, size.pixelHeight, size.pixelDepth};
        double[] origin = {size.xOrigin, size.yOrigin, size.zOrigin};
        String[] units = {size.getUnit(), size.getYUnit(),
            metadata.spacing == Metadata.Spacing.STATED ? size.getZUnit() : "pixel"};
        for (int d = 0; d < pixel.length; d++) {
            if (facts.containsKey(start + "XYZ".charAt(d))) {
                move(facts, start + "XYZ".charAt(d), metadata.cutout.start(d), 0 - origin[d], pixel[d], units[d]);
            }
        }
    }

    /**
     * A stage position moves along, if its unit allows that. Otherwise the position is the one within the image.
     *
     * @param moved by how many pixels the plane's corner has moved
     * @param position of that corner, in pixels from the origin
     */
    private static void move(Map<String, String> facts, String name, int moved, double position, double pixelSize,
            String unit) {
        double micrometres = Lengths.convert(pixelSize, unit, Lengths.MICROMETRE);
        String stageUnit = facts.getOrDefault(name + "Unit", "reference frame");
        double stage = Tools.parseDouble(facts.getOrDefault(name, ""));
        double step = moved == 0 ? 0 : moved * Lengths.convert(micrometres, Lengths.MICROMETRE, stageUnit);
        if (!Double.isNaN(stage + step)) {
            put(facts, name, stage + step, stageUnit);
        } else if (Double.isNaN(micrometres)) {
            put(facts, name, position, "pixel");
        } else {
            put(facts, name, position * micrometres, Lengths.MICROMETRE);
        }
    }

    private static void put(Map<String, String> facts, String name, double value, String unit) {
        facts.put(name, String.valueOf(Double.isFinite(value) ? Numbers.rounded(value, 15) : value));
        facts.put(name + "Unit", unit);
    }
}
