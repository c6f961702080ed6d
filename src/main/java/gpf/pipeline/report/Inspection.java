package gpf.pipeline.report;

import java.io.Serializable;
import java.util.ArrayList;

/** What a report shows of one image. It holds no pixels. */
public final class Inspection implements Serializable {
    private static final long serialVersionUID = 1;

    /** Along x, y, z and t. */
    public long[] size;
    /** What was done, in plain words. */
    public String summary;
    public String intensityUnit;
    public final ArrayList<Exhibit> channels = new ArrayList<>();
    /** Why some channels have no pictures; null if all have. */
    public String failure;

    /** Where its crop lies, and why there. */
    public enum Choice {
        /** The whole channel was searched. */
        WORST,
        /** A store's blocks that an earlier run or attempt has done are not read again. */
        PARTLY_SEARCHED,
        /** The channel was copied. */
        UNCHANGED
    }

    /** One channel. */
    public static final class Exhibit implements Serializable {
        private static final long serialVersionUID = 1;

        /** Null if it has none. */
        public String name;
        /** Its own, also where the options gave another. NaN if it could not be read. */
        public double noise;
        public Crop crop;
        public Choice choice;
        /** See {@link ReportPictures#add}; null if they could not be made. */
        public String pictures;
    }
}
