package gpf.io.store;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The names of the files that describe a group or an array. */
public final class MetadataFiles {
    /** The folder in which bioformats2raw keeps OME-XML, and that file. */
    public static final String OME = "OME";
    public static final String OME_XML = "METADATA.ome.xml";
    public static final String V3_FILE = "zarr.json";
    public static final String V2_GROUP = ".zgroup";
    public static final String V2_ARRAY = ".zarray";
    public static final String V2_ATTRIBUTES = ".zattrs";
    public static final String V2_SUMMARY = ".zmetadata";
    /** A store has one of these at its root. */
    public static final List<String> MARKS = Collections.unmodifiableList(Arrays.asList(V3_FILE, V2_GROUP, V2_ARRAY));
    /** The marks first. Some sum up the nodes below. */
    public static final List<String> ALL = Collections.unmodifiableList(Arrays.asList(V3_FILE, V2_GROUP, V2_ARRAY,
            V2_ATTRIBUTES, V2_SUMMARY, "zmetadata"));

    private MetadataFiles() {
    }

    /** Of a key at any depth. */
    public static boolean isOne(String key) {
        return ALL.contains(key.substring(key.lastIndexOf('/') + 1));
    }
}
