package gpf.options;

import gpf.support.Refusal;
import gpf.support.Term;
import java.util.Locale;
import java.util.Map;

/** The options on how files are read and written, which the command line and the batch command share. */
public enum FileOption implements Term {
    AXES("What the planes of a file are, the slowest first: ZC, T, or with sizes Z5C2."),
    VOXEL_SIZE("Replaces the file's: x, y and z, then perhaps a unit other than um, as in '0.2 0.2 1'."),
    SERIES("Which series of a file to filter, from 1, as in 2 or 1,4-6. Default: all."),
    REGION("Take only this box, counted from 0 and without the ends, as in 'x=0:512 y=256:768 z=10:30'."),
    FORMAT("Of the results: tiff (ImageJ's), ome-tiff or ome-zarr. Default: ome-zarr for a store, else tiff."),
    NGFF("The version of an OME-Zarr result: 0.4 or 0.5. Default: the input's, else 0.4."),
    COMPRESSION("Of a TIFF result: none (the default) or deflate.");

    private final String help;

    FileOption(String help) {
        this.help = help;
    }

    @Override
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String help() {
        return help;
    }

    /** Takes this option out of the others; null if it is not there. */
    public String take(Map<String, String> options) {
        return Values.takeWords(options, key());
    }

    /** The same for one of these values, in their own spelling. */
    public String takeChoice(Map<String, String> options, String... choices) {
        return Values.takeChoice(options, key(), choices);
    }

    public IllegalArgumentException refusal(String rule, String text) {
        return new Refusal(this, " must be " + rule + ", not \"" + text + "\"");
    }
}
