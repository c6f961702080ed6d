package gpf.pipeline.report;

import gpf.NoiseEstimate;
import java.io.Serializable;
import java.util.ArrayList;

/** What a report shows of one image. It holds no pixels. The names of its fields are those that records.js reads. */
public class Inspection implements Serializable {

    private static final long serialVersionUID = 2;

    /** Along x, y, z and t: the size of the result, and for a region where that starts in an input of which size. */
    public long[] size;
    public long[] origin;
    public long[] inputSize;
    /** What was done, in plain words. */
    public String summary;
    /** Of the intensities. */
    public String unit;
    public ArrayList<Exhibit> channels = new ArrayList<>();
    /** Why some channels have no pictures; null if all have, or if none were asked for. */
    public String pictureFailure;
    /** Null unless it is the usual one. */
    public String pictureFolder;

    /** Where its crop lies, and why there. */
    public enum Choice {
        /** The whole channel was searched. */
        WORST,
        /** Blocks that an earlier run or attempt has done are not read again, or only some of them. */
        PARTLY_SEARCHED,
        /** The channel was copied. */
        UNCHANGED,
        /** The channel was not chosen, and has no crop. */
        LEFT_OUT
    }

    /** One channel. What is not known is null, because JSON has no NaN. */
    public static final class Exhibit implements Serializable {
        private static final long serialVersionUID = 2;

        public String name;
        /** Its own, also where the options gave others; see {@link NoiseEstimate}. */
        public Double noise;
        public Double gain;
        public Double darkest;
        public Double usual;
        public Choice choice;
        /** See {@link ReportPictures#add}. */
        public String pictures;
        /** From the {@link Crop}: its x, y, width and height in the result, and its other fields. */
        int[] crop;
        int slice;
        int frame;
        Double loss;
        Double black;
        Double white;
        Double reach;
        /** From {@link OddNoise}: whom it was compared with, its noise over theirs, and the factor that is odd. */
        String group;
        Double relative;
        Double limit;
        boolean odd;

        public void setNoise(double deviation, double slope, double dark, double brightness) {
            noise = finite(deviation);
            gain = finite(slope);
            darkest = finite(dark);
            usual = finite(brightness);
        }

        /** Once the crop is drawn. */
        public void setCrop(Crop drawn) {
            crop = new int[] {drawn.area.x, drawn.area.y, drawn.area.width, drawn.area.height};
            slice = drawn.slice;
            frame = drawn.frame;
            loss = finite(drawn.loss);
            black = finite(drawn.black);
            white = finite(drawn.white);
            reach = finite(drawn.reach);
        }

        private static Double finite(double value) {
            return Double.isFinite(value) ? value : null;
        }
    }

    /** Takes over all of another, and shares its channels. */
    public final void take(Inspection other) {
        size = other.size;
        origin = other.origin;
        inputSize = other.inputSize;
        summary = other.summary == null ? summary : other.summary;
        unit = other.unit;
        channels = other.channels;
        pictureFailure = other.pictureFailure;
        pictureFolder = other.pictureFolder;
    }

    /** Whether each channel that counts has its pictures, and all that {@link OddNoise} needs. */
    public final boolean isComplete() {
        return !channels.isEmpty() && channels.stream().allMatch(channel -> channel.choice == Choice.LEFT_OUT
                || channel.pictures != null && channel.gain != null);
    }
}
